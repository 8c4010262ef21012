package org.wellposed.solver.direct;

import java.util.Comparator;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Lazy;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Qr;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Box;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Compression;
import org.wellposed.operator.Operator;
import org.wellposed.solver.Family;
import org.wellposed.solver.Fit;
import org.wellposed.solver.IteratedFit;
import org.wellposed.solver.Plan;
import org.wellposed.solver.Range;
import org.wellposed.solver.Stop;
import org.wellposed.solver.Uniqueness;
import org.wellposed.solver.normal.NullSpace;

/**
 * A quadratic problem within a box, solved exactly. Each alpha starts from the nearest that is
 * known, by {@link BlockPivoting} where that pays and works. Else a stored kernel is solved by an
 * {@link ActiveSet}, and any other by an iteration. Degrees of freedom and standard errors are
 * those of the linear problem in the unknowns that no bound holds.
 */
@Internal
public final class ActiveSetFamily implements Family, Family.Linearized, Family.StandardErrors {
  /** Up to so many unknowns, freeing one at a time is as quick. */
  private static final int FEW = 128;

  /**
   * Below this share of the alpha that balances the terms, normal equations keep too few digits.
   */
  private static final double SOLVABLE = 1e-14;

  private static final double RETRY = 100;

  private final Objective objective;
  private final Box box;
  private final BoundedSystem system;
  private final double[] data;
  private final Lazy<Family> linear;
  private final Lazy<Family> iterated;
  private final TreeMap<Double, Minimum> minima = new TreeMap<>();

  /** The least alpha at which block pivoting has failed without a stored kernel. */
  private double failed = Double.POSITIVE_INFINITY;

  private boolean isIterated;

  private ActiveSetFamily(
      Objective objective, Box box, BoundedSystem system, double[] data, Workspace workspace) {
    this.objective = objective;
    this.box = box;
    this.system = system;
    this.data = data;
    linear = new Lazy<>(() -> Plan.prepare(objective.linearized(), workspace));
    iterated =
        new Lazy<>(
            () -> Plan.AUGMENTED_LAGRANGIAN.solver().prepare(objective, workspace).orElseThrow());
  }

  /**
   * In the {@link Compression} of the kernel. Empty unless the objective is quadratic, and has a
   * box.
   */
  public static Optional<Family> stored(Objective objective, Workspace workspace) {
    return boxOf(objective)
        .map(
            box -> {
              Operator kernel = objective.weightedKernel();
              Operator penalty = objective.penaltyOperator();
              Compression compression = Compression.of(kernel, workspace);
              StoredSystem system =
                  workspace.shared(
                      () -> {
                        Uniqueness.requireUsableKernel(compression.reduced());
                        NullSpace.requireSeen(kernel, penalty, objective.grid());
                        return new StoredSystem(compression.reduced(), penalty);
                      },
                      StoredSystem.class,
                      kernel,
                      penalty);
              return new ActiveSetFamily(
                  objective,
                  box,
                  system,
                  compression.basis().adjointTimes(objective.weightedData()),
                  workspace);
            });
  }

  /** The same from products alone, for a solution that lies mostly on its bounds. */
  public static Optional<Family> probed(Objective objective, Workspace workspace) {
    return boxOf(objective)
        .map(
            box -> {
              NullSpace.requireSeen(
                  objective.weightedKernel(), objective.penaltyOperator(), objective.grid());
              return new ActiveSetFamily(
                  objective,
                  box,
                  new ProbedSystem(objective.weightedKernel(), objective.penaltyOperator()),
                  objective.weightedData(),
                  workspace);
            });
  }

  private static Optional<Box> boxOf(Objective objective) {
    return Optional.ofNullable(objective.isQuadratic() ? objective.box() : null);
  }

  /**
   * Fewer unknowns are free at a smaller alpha, so after a failure it is tried again well below.
   */
  @Override
  public Fit at(double alpha) {
    Double above = minima.ceilingKey(alpha);
    if (!minima.containsKey(alpha)
        && (RETRY * alpha < failed || (above != null && above < failed))) {
      Optional<Minimum> found = pivots(alpha) ? pivoted(alpha) : Optional.empty();
      found =
          found.or(
              () ->
                  system instanceof StoredSystem stored
                      ? Optional.of(oneAtATime(stored, alpha))
                      : Optional.empty());
      found.ifPresentOrElse(minimum -> minima.put(alpha, minimum), () -> failed = alpha);
    }
    Minimum known = minima.get(alpha);
    isIterated = known == null;
    return known != null ? known : iterated.get().at(alpha);
  }

  private boolean pivots(double alpha) {
    return system instanceof StoredSystem stored
        ? objective.grid().size() > FEW && alpha >= SOLVABLE * stored.balance()
        : alpha > 0;
  }

  /** The minimizer at the nearest alpha, in ratio. */
  private double[] start(double alpha) {
    return Stream.of(minima.ceilingEntry(alpha), minima.floorEntry(alpha))
        .filter(known -> known != null && known.getKey() > 0)
        .min(Comparator.comparingDouble(known -> Math.abs(Math.log(known.getKey() / alpha))))
        .map(known -> known.getValue().values)
        .orElseGet(() -> Vectors.of(box.lower().length, j -> box.clamp(j, 0)));
  }

  private Optional<Minimum> pivoted(double alpha) {
    return new BlockPivoting(system, data, box, objective.grid(), alpha, start(alpha))
        .minimize()
        .map(
            values -> {
              int[] free =
                  IntStream.range(0, values.length)
                      .filter(j -> box.isInside(j, values[j]))
                      .toArray();
              return new Minimum(
                  values, true, alpha, free, root -> system.inverse(free, alpha).apply(root));
            });
  }

  private Minimum oneAtATime(StoredSystem stored, double alpha) {
    Matrix kernel = stored.kernel();
    Matrix scaled =
        Matrix.zeros(0, kernel.columns()).above(Math.sqrt(alpha), stored.penaltyTriangle());
    // Householder's method loses the lighter rows unless the heavier ones come first.
    boolean penaltyFirst = Vectors.norm(scaled.array()) > Vectors.norm(kernel.array());
    Matrix stacked = penaltyFirst ? scaled.above(1, kernel) : kernel.above(1, scaled);
    double[] target = new double[stacked.rows()];
    System.arraycopy(data, 0, target, penaltyFirst ? scaled.rows() : 0, data.length);
    ActiveSet search = new ActiveSet(stacked, target, box, start(alpha));
    boolean optimal = search.solve();
    Matrix triangle = search.triangle();
    return new Minimum(
        search.solution(),
        optimal,
        alpha,
        search.freeUnknowns(),
        root -> {
          Matrix inverse =
              Qr.solve(
                  triangle, Matrix.of(triangle.rows(), triangle.rows(), (i, j) -> i == j ? 1 : 0));
          return root.times(inverse).timesTranspose(inverse);
        });
  }

  /** A large problem's range ends where block pivoting does, with room for rules to look beyond. */
  @Override
  public Range range() {
    if (!(system instanceof StoredSystem stored)) {
      return iterated.get().range();
    }
    Range gains = linear().range();
    double least =
        objective.grid().size() > FEW
            ? gains.clamp(1e4 * SOLVABLE * stored.balance())
            : gains.lower();
    return new Range(least, gains.upper());
  }

  @Override
  public Cost cost() {
    return Cost.ITERATED;
  }

  @Override
  public String description() {
    return isIterated ? iterated.get().description() : "dense, by active sets";
  }

  @Override
  public Optional<double[]> standardError(double alpha) {
    if (!(at(alpha) instanceof Minimum minimum)) {
      return Family.standardError(iterated.get(), alpha);
    }
    double[] errors = new double[minimum.values.length];
    if (minimum.free.length > 0) {
      Matrix response = minimum.inverse.apply(system.root(minimum.free, alpha));
      for (int k = 0; k < minimum.free.length; k++) {
        errors[minimum.free[k]] = Vectors.norm(response.column(k));
      }
    }
    return Optional.of(errors);
  }

  @Override
  public Family linear() {
    return linear.get();
  }

  private final class Minimum extends IteratedFit {
    final double[] values;
    final boolean optimal;
    final double alpha;
    final int[] free;

    /** See {@link BoundedSystem#inverse}. */
    final UnaryOperator<Matrix> inverse;

    Minimum(
        double[] values, boolean optimal, double alpha, int[] free, UnaryOperator<Matrix> inverse) {
      super(objective);
      this.values = values;
      this.optimal = optimal;
      this.alpha = alpha;
      this.free = free;
      this.inverse = inverse;
    }

    @Override
    public double[] solution() {
      return values;
    }

    @Override
    protected double measureFreedom() {
      if (free.length == 0) {
        return 0;
      }
      Matrix root = system.root(free, alpha);
      return Vectors.dot(root.array(), inverse.apply(root).array());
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
