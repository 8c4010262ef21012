package org.wellposed.solver.direct;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Qr;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Box;
import org.wellposed.objective.Objective;
import org.wellposed.solver.Family;
import org.wellposed.solver.FilterFamily;
import org.wellposed.solver.Fit;
import org.wellposed.solver.IteratedFit;
import org.wellposed.solver.Range;
import org.wellposed.solver.Stop;

/**
 * A small quadratic problem within a box, solved exactly by an {@link ActiveSet}. Degrees of
 * freedom and standard errors are those of the linear problem in the unknowns that no bound holds.
 */
@Internal
public final class ActiveSetFamily implements Family, Family.Linearized, Family.StandardErrors {
  private final Objective objective;
  private final Box box;
  private final Family linear;
  private final Matrix kernel;
  private final double[] data;
  private final Matrix penalty;
  private final TreeMap<Double, Minimum> minima = new TreeMap<>();

  private ActiveSetFamily(Objective objective, Box box, Workspace workspace) {
    this.objective = objective;
    this.box = box;
    linear = new FilterFamily(DenseGsvd.of(objective, workspace));
    Matrix k = objective.weightedKernel().toMatrix();
    // Rotating the rows changes no minimizer, and leaves at most n + 1 of them.
    double[] g = objective.weightedData();
    int n = k.columns();
    Matrix both = Qr.triangle(Matrix.of(k.rows(), n + 1, (i, j) -> j < n ? k.get(i, j) : g[i]));
    kernel = both.block(0, both.rows(), 0, n);
    data = both.column(n);
    penalty = Qr.triangle(objective.penaltyOperator().toMatrix());
  }

  /** Empty unless the objective is quadratic, and has a box. */
  public static Optional<Family> of(Objective objective, Workspace workspace) {
    return Optional.ofNullable(objective.isQuadratic() ? objective.box() : null)
        .map(box -> new ActiveSetFamily(objective, box, workspace));
  }

  @Override
  public Fit at(double alpha) {
    return minimum(alpha);
  }

  private Minimum minimum(double alpha) {
    Minimum known = minima.get(alpha);
    if (known == null) {
      known = minimize(alpha);
      minima.put(alpha, known);
    }
    return known;
  }

  private Minimum minimize(double alpha) {
    int n = kernel.columns();
    // Householder's method loses the lighter rows unless the heavier ones come first.
    boolean penaltyFirst =
        Math.sqrt(alpha) * Vectors.norm(penalty.array()) > Vectors.norm(kernel.array());
    Matrix scaled = Matrix.zeros(0, n).above(Math.sqrt(alpha), penalty);
    Matrix stacked = penaltyFirst ? scaled.above(1, kernel) : kernel.above(1, scaled);
    double[] target = new double[stacked.rows()];
    System.arraycopy(data, 0, target, penaltyFirst ? penalty.rows() : 0, data.length);
    Map.Entry<Double, Minimum> smoother = minima.ceilingEntry(alpha);
    double[] start =
        smoother == null ? Vectors.of(n, j -> box.clamp(j, 0)) : smoother.getValue().values;
    ActiveSet search = new ActiveSet(stacked, target, box, start);
    boolean optimal = search.solve();

    int[] free = search.freeUnknowns();
    Matrix inverse =
        Qr.solve(search.triangle(), Matrix.of(free.length, free.length, (i, j) -> i == j ? 1 : 0));
    Matrix fit =
        Matrix.of(kernel.rows(), free.length, (i, j) -> kernel.get(i, free[j])).times(inverse);
    Matrix response = inverse.timesTranspose(fit);
    double[] error = new double[n];
    for (int i = 0; i < free.length; i++) {
      error[free[i]] = Vectors.norm(response.row(i));
    }
    return new Minimum(search.solution(), optimal, Vectors.squaredNorm(fit.array()), error);
  }

  @Override
  public Range range() {
    return linear.range();
  }

  @Override
  public Cost cost() {
    return Cost.ITERATED;
  }

  @Override
  public String description() {
    return "dense, by active sets";
  }

  @Override
  public Optional<double[]> standardError(double alpha) {
    return Optional.of(minimum(alpha).error);
  }

  @Override
  public Family linear() {
    return linear;
  }

  private final class Minimum extends IteratedFit {
    final double[] values;
    final boolean optimal;
    final double freedom;
    final double[] error;

    Minimum(double[] values, boolean optimal, double freedom, double[] error) {
      super(objective);
      this.values = values;
      this.optimal = optimal;
      this.freedom = freedom;
      this.error = error;
    }

    @Override
    public double[] solution() {
      return values;
    }

    @Override
    protected double measureFreedom() {
      return freedom;
    }

    @Override
    public Stop stop() {
      return Stop.of(optimal ? "met the optimality conditions" : "reached the limit of steps")
          .warnIf(
              !optimal,
              Kind.NOT_CONVERGED,
              "The solution is within its bounds, but the search for the best one did not end. Use a"
                  + " larger alpha.");
    }
  }
}
