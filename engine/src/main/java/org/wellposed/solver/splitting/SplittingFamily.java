package org.wellposed.solver.splitting;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Lazy;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Objective;
import org.wellposed.objective.Scales;
import org.wellposed.objective.Term;
import org.wellposed.objective.UserProximal;
import org.wellposed.operator.Operator;
import org.wellposed.operator.Stacked;
import org.wellposed.solver.Family;
import org.wellposed.solver.Fit;
import org.wellposed.solver.IteratedFit;
import org.wellposed.solver.Range;
import org.wellposed.solver.Stop;
import org.wellposed.solver.normal.NullSpace;
import org.wellposed.solver.normal.Preconditioner;
import org.wellposed.solver.splitting.Splitting.Minimum;

/**
 * A family that runs a {@link Splitting} for each alpha. It keeps the last solution, and numbers.
 */
@Internal
public final class SplittingFamily implements Family, Family.StandardErrors {
  private final Objective objective;
  private final Splitting solver;
  private final Supplier<Range> range;
  private final TreeMap<Double, Minimizer> minimizers = new TreeMap<>();
  private @Nullable Latest latest;

  private record Latest(double alpha, boolean rough, double[] values) {}

  private SplittingFamily(Objective objective, Splitting solver, Supplier<Range> range) {
    this.objective = objective;
    this.solver = solver;
    this.range = new Lazy<>(range);
  }

  private static Scales checked(Objective objective) {
    List<Operator> operators = objective.terms().stream().map(Term::operator).toList();
    NullSpace.requireSeen(
        objective.weightedKernel().approximation(), Stacked.of(operators), objective.grid());
    return Scales.of(objective);
  }

  /** The minimizers of any objective, by {@link Admm}. */
  public static Optional<Family> admm(Objective objective, Workspace workspace) {
    Splitting solver = new Admm(objective, checked(objective));
    return Optional.of(new SplittingFamily(objective, solver, solver::range));
  }

  /** Empty unless the {@link InteriorPoint} takes the objective, and can factorize its systems. */
  public static Optional<Family> interiorPoint(Objective objective, Workspace workspace) {
    return Optional.of(objective)
        .filter(
            o -> InteriorPoint.takes(o) && (o.grid().rows() == 1 || Preconditioner.mayFactorize(o)))
        .map(taken -> new InteriorPoint(taken, checked(taken)))
        .filter(InteriorPoint::factorizes)
        .map(solver -> new SplittingFamily(objective, solver, solver::range));
  }

  /** Empty unless the objective is quadratic, as the {@link AugmentedLagrangian} needs. */
  public static Optional<Family> augmentedLagrangian(Objective objective, Workspace workspace) {
    return Optional.of(objective)
        .filter(Objective::isQuadratic)
        .map(taken -> new AugmentedLagrangian(taken, checked(taken), null))
        .map(solver -> new SplittingFamily(objective, solver, solver::range));
  }

  /** The solutions of a quadratic objective near a first reconstruction, which is their start. */
  public static Family guided(Objective objective, double[] guide, Range range) {
    return new SplittingFamily(
        objective, new AugmentedLagrangian(objective, Scales.of(objective), guide), () -> range);
  }

  @Override
  public Fit at(double alpha) {
    return minimizers.computeIfAbsent(alpha, Minimizer::new);
  }

  @Override
  public Range range() {
    return range.get();
  }

  @Override
  public Cost cost() {
    return Cost.ITERATED;
  }

  @Override
  public String description() {
    return solver.toString();
  }

  /**
   * Tikhonov's alpha is the noise's variance over that of A f. The term that is strongest at that
   * size should rise twice as steeply as the square: for magnitudes, alpha is 4 deviation^2 / size.
   */
  @Override
  public double equivalentAlpha(double linearAlpha, double deviation) {
    if (objective.terms().stream().allMatch(Term::isQuadratic) || deviation == 0) {
      return linearAlpha;
    }
    List<Term> squares = objective.linearized().terms();
    double strongest = 0;
    for (int j = 0; j < squares.size(); j++) {
      Term term = objective.terms().get(j);
      double size = deviation / Math.sqrt(linearAlpha * squares.get(j).weight());
      strongest =
          Math.max(
              strongest,
              term.weight() * term.functional().squareWeight(size) / squares.get(j).weight());
    }
    return 2 * linearAlpha / strongest;
  }

  @Override
  public Optional<double[]> standardError(double alpha) {
    double[] unused = at(alpha).solution();
    return solver.standardError(alpha);
  }

  private final class Minimizer extends IteratedFit {
    private final double alpha;
    private int steps;
    private double violation;
    private boolean trusted = true;

    Minimizer(double alpha) {
      super(objective);
      this.alpha = alpha;
    }

    private double[] values(boolean roughly) {
      if (latest == null || latest.alpha != alpha || (latest.rough && !roughly)) {
        Minimum minimum = solver.minimize(alpha, roughly);
        latest = new Latest(alpha, roughly, minimum.values());
        steps = minimum.steps();
        violation = minimum.violation();
        trusted = minimum.trusted();
        forgetNorms();
      }
      return latest.values;
    }

    @Override
    public double[] solution() {
      return values(false);
    }

    @Override
    public double[] estimate() {
      return values(true);
    }

    @Override
    protected double measureFreedom() {
      return solver.freedom(alpha, residual());
    }

    @Override
    public Stop stop() {
      String reason =
          String.format(
              Locale.ROOT,
              "%s the optimality conditions %s %.0e after %s step(s)",
              trusted ? "met" : "missed",
              trusted ? "to" : "by",
              violation,
              steps);
      Optional<String> own =
          objective.terms().stream()
              .map(Term::functional)
              .filter(UserProximal.class::isInstance)
              .map(Object::toString)
              .findFirst();
      boolean misled =
          minimizers.subMap(alpha / 4, true, 4 * alpha, true).values().stream()
              .anyMatch(m -> m.violation > 0.3);
      return Stop.of(reason)
          .warnIf(
              !trusted,
              Kind.NOT_CONVERGED,
              "%s did not converge: it missed the optimality conditions by %s after %s steps. %s",
              own.map(name -> name + ": the iteration").orElse("The iteration"),
              Checks.rounded(violation, 1),
              steps,
              own.isPresent()
                  ? "Check that its map moves no two signals further apart."
                  : "Use a larger alpha.")
          .warnIfSearchFailed(trusted && misled, alpha)
          .warnIf(
              alpha == 0,
              Kind.UNREGULARIZED,
              "alpha is 0, so the penalty has no effect and the solution may be mostly noise. Use alpha = auto.");
    }
  }
}
