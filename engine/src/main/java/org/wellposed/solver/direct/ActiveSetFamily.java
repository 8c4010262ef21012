package org.wellposed.solver.direct;

import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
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
 * A quadratic problem within a box, solved exactly in the {@link Compression} of its kernel. Each
 * alpha starts from the nearest that is known, by {@link BlockPivoting} where that pays and works,
 * and else by an {@link ActiveSet}. Degrees of freedom and standard errors are those of the linear
 * problem in the unknowns that no bound holds.
 */
@Internal
public final class ActiveSetFamily implements Family, Family.Linearized, Family.StandardErrors {
  /** Up to so many unknowns, freeing one at a time is as quick. */
  private static final int FEW = 128;

  /** Below this share of the alpha that balances the terms, normal equations keep too few digits. */
  private static final double SOLVABLE = 1e-14;

  /** Where block pivoting fails, it tries a way through nearer alphas, down to this ratio. */
  private static final double NEAREST = 1.2;

  private final Objective objective;
  private final Box box;
  private final Lazy<Family> linear;
  private final BoundedSystem system;
  private final double[] data;
  private final TreeMap<Double, Minimum> minima = new TreeMap<>();

  private ActiveSetFamily(Objective objective, Box box, Workspace workspace) {
    this.objective = objective;
    this.box = box;
    linear = new Lazy<>(() -> Plan.prepare(objective.linearized(), workspace));
    Operator kernel = objective.weightedKernel();
    Operator penalty = objective.penaltyOperator();
    Compression compression = Compression.of(kernel, workspace);
    system = workspace.shared(() -> {
      Uniqueness.requireUsableKernel(compression.reduced());
      NullSpace.requireSeen(kernel, penalty, objective.grid());
      return new BoundedSystem(compression.reduced(), penalty);
    }, BoundedSystem.class, kernel, penalty);
    data = compression.basis().adjointTimes(objective.weightedData());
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
    if (!minima.containsKey(alpha) && !(pivots(alpha) && pivot(alpha))) {
      minima.put(alpha, oneAtATime(alpha));
    }
    return Objects.requireNonNull(minima.get(alpha));
  }

  private boolean pivots(double alpha) {
    return objective.grid().size() > FEW && alpha >= SOLVABLE * system.balance();
  }

  /** The nearest alpha that has been solved for, in ratio. */
  private Optional<Double> nearest(double alpha) {
    return Stream.of(minima.ceilingKey(alpha), minima.floorKey(alpha))
        .filter(known -> known != null && known > 0)
        .min(Comparator.comparingDouble(known -> Math.abs(Math.log(known / alpha))));
  }

  private double[] start(double alpha) {
    return nearest(alpha).map(known -> minimum(known).values).orElseGet(() -> Vectors.of(box.lower().length, j -> box.clamp(j, 0)));
  }

  /** Adds the minimum by block pivoting, and says whether that has worked. */
  private boolean pivot(double alpha) {
    Optional<double[]> found = BlockPivoting.minimize(system, data, box, alpha, start(alpha));
    if (found.isPresent()) {
      double[] values = found.orElseThrow();
      int[] free = IntStream.range(0, values.length).filter(j -> box.isInside(j, values[j])).toArray();
      minima.put(alpha, new Minimum(values, true, free, () -> {
        BoundedSystem.FreeInverse inverse = system.inverse(free, alpha);
        return new Response(inverse.kernel().get(), inverse.onRows().apply(inverse.kernel().get()));
      }));
      return true;
    }
    double nearer = nearest(alpha).map(known -> Math.sqrt(known) * Math.sqrt(alpha)).orElse(Math.min(system.balance(), 100 * alpha));
    return (nearer > NEAREST * alpha || (!minima.isEmpty() && NEAREST * nearer < alpha)) && pivots(nearer) && pivot(nearer) && pivot(alpha);
  }

  private Minimum oneAtATime(double alpha) {
    Matrix kernel = system.kernel;
    Matrix scaled = Matrix.zeros(0, kernel.columns()).above(Math.sqrt(alpha), system.penaltyTriangle());
    // Householder's method loses the lighter rows unless the heavier ones come first.
    boolean penaltyFirst = Vectors.norm(scaled.array()) > Vectors.norm(kernel.array());
    Matrix stacked = penaltyFirst ? scaled.above(1, kernel) : kernel.above(1, scaled);
    double[] target = new double[stacked.rows()];
    System.arraycopy(data, 0, target, penaltyFirst ? scaled.rows() : 0, data.length);
    ActiveSet search = new ActiveSet(stacked, target, box, start(alpha));
    boolean optimal = search.solve();
    int[] free = search.freeUnknowns();
    Matrix triangle = search.triangle();
    return new Minimum(search.solution(), optimal, free, () -> {
      Matrix inverse = Qr.solve(triangle, Matrix.of(free.length, free.length, (i, j) -> i == j ? 1 : 0));
      Matrix columns = system.columns(free);
      return new Response(columns, columns.times(inverse).timesTranspose(inverse));
    });
  }

  /** A large problem's range ends where block pivoting does, with room for rules to look beyond. */
  @Override
  public Range range() {
    Range gains = linear().range();
    double least = objective.grid().size() > FEW ? gains.clamp(1e4 * SOLVABLE * system.balance()) : gains.lower();
    return new Range(least, gains.upper());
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
    Minimum minimum = minimum(alpha);
    double[] errors = new double[minimum.values.length];
    if (minimum.free.length > 0) {
      Matrix unknowns = minimum.response.get().unknowns;
      for (int k = 0; k < minimum.free.length; k++) {
        errors[minimum.free[k]] = Vectors.norm(unknowns.column(k));
      }
    }
    return Optional.of(errors);
  }

  @Override
  public Family linear() {
    return linear.get();
  }

  /** The kernel's free columns, and in each row how the free unknowns follow that row's datum. */
  private record Response(Matrix kernel, Matrix unknowns) {}

  private final class Minimum extends IteratedFit {
    final double[] values;
    final boolean optimal;
    final int[] free;
    final Supplier<Response> response;

    Minimum(double[] values, boolean optimal, int[] free, Supplier<Response> response) {
      super(objective);
      this.values = values;
      this.optimal = optimal;
      this.free = free;
      this.response = response;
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
      Response found = response.get();
      return Vectors.dot(found.kernel.array(), found.unknowns.array());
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
