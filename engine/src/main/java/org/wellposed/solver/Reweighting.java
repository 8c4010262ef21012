package org.wellposed.solver;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.wellposed.linalg.Lazy;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.LeastSquares;
import org.wellposed.objective.Misfit;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Projected;

/**
 * Any smooth misfit, by a sequence of least squares problems that the {@link Plan} solves: the
 * proximal Newton method (Lee, Sun and Saunders, 2014), with a line search.
 */
final class Reweighting implements Family {
  private static final int MOST_STEPS = 150;

  /** The damping falls after a long step and rises after a short one, as Marquardt's does. */
  private static final double LEAST_DAMPING = 1e-3;

  /** The gain that a step still promises, over the misfit: the goal, and what is still trusted. */
  private static final double SETTLED = 1e-13;

  private static final double DOUBTFUL = 1e-5;

  /** Steps without progress, after which the solutions of the squares are too rough to give any. */
  private static final int PATIENCE = 4;

  private final Objective objective;
  private final Lazy<Family> first;
  private final Map<Double, Fit> fits = new HashMap<>();

  private Reweighting(Objective objective) {
    this.objective = objective;
    Misfit soft = objective.misfit().softened(1);
    first =
        new Lazy<>(
            () ->
                Plan.prepare(
                    objective.projected(soft.approximation(soft.start(), 1)), new Workspace()));
  }

  /** Empty under least squares. */
  static Optional<Family> of(Objective objective, Workspace workspace) {
    return objective.misfit() instanceof LeastSquares
        ? Optional.empty()
        : Optional.of(new Reweighting(objective));
  }

  @Override
  public Fit at(double alpha) {
    return fits.computeIfAbsent(alpha, this::minimize);
  }

  private Fit minimize(double alpha) {
    double softness = 1;
    double damping = 1;
    double[] f = new double[objective.grid().size()];
    double[] model = objective.misfit().start();
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0, idle = 0; ; step++) {
      Progress.report("reweighting", Double.NaN);
      Misfit misfit = objective.misfit().softened(softness);
      LeastSquares squares = misfit.approximation(model, damping);
      Fit fit =
          (step == 0 ? first.get() : Plan.prepare(objective.projected(squares), new Workspace()))
              .at(alpha);
      double[] aim = model(fit.solution(), squares);
      double[] direction = Vectors.minus(aim, model);
      double promise = Vectors.squaredNorm(squares.weigh(direction));
      DoubleUnaryOperator along = along(misfit, alpha, model, aim, f, fit.solution());
      double length = step == 0 ? 1 : longest(along, safeLength(misfit, model, direction, promise));
      model = toward(model, length, aim);
      f = toward(f, length, fit.solution());
      double share =
          promise
              / (misfit.value(model)
                  + Vectors.EPSILON * Vectors.squaredNorm(squares.weigh(model))
                  + Double.MIN_NORMAL);
      boolean exact = step > 0 && misfit.equals(objective.misfit());
      idle = exact && share < DOUBTFUL && share > 0.9 * least ? idle + 1 : 0;
      least = exact ? Math.min(least, share) : least;
      if ((exact && !(share > SETTLED)) || idle == PATIENCE || step == MOST_STEPS) {
        return new Minimum(fit, f, model, step, exact && share < DOUBTFUL);
      }
      softness /= length > 0.5 || share < DOUBTFUL ? 10 : 1;
      damping =
          Math.max(
              LEAST_DAMPING, Math.min(1, damping * (length > 0.7 ? 0.25 : length < 0.1 ? 4 : 1)));
    }
  }

  /** The objective on the way from one model and solution to another. */
  private DoubleUnaryOperator along(
      Misfit misfit, double alpha, double[] model, double[] aim, double[] f, double[] next) {
    return t -> misfit.value(toward(model, t, aim)) + alpha * objective.penalty(toward(f, t, next));
  }

  /** Doubles a step for as long as that gains, as it may where the penalty curves. */
  private static double longest(DoubleUnaryOperator along, double safe) {
    double length = safe;
    while (length < 1
        && along.applyAsDouble(Math.min(1, 2 * length)) < along.applyAsDouble(length)) {
      length = Math.min(1, 2 * length);
    }
    return length;
  }

  private static double[] toward(double[] from, double length, double[] to) {
    return length == 1 ? to : Vectors.plus(from, Vectors.scaled(length, Vectors.minus(to, from)));
  }

  /** K f, with the background that fits best beside it. */
  private double[] model(double[] f, LeastSquares squares) {
    double[] model = objective.kernel().times(f);
    Matrix terms = objective.background();
    if (terms != null) {
      Matrix fit = Projected.of(objective.kernel(), terms, squares.weights()).fit();
      Vectors.addScaled(
          model, 1, terms.transposeTimes(fit.times(Vectors.minus(squares.data(), model))));
    }
    return model;
  }

  /**
   * Where the misfit's slope has risen as far as that of the squares does over the whole step. The
   * penalty is convex, so the objective falls all that way.
   */
  private static double safeLength(
      Misfit misfit, double[] model, double[] direction, double promise) {
    double start = Vectors.dot(misfit.descent(model), direction);
    DoubleUnaryOperator excess =
        t ->
            start
                - Vectors.dot(
                    misfit.descent(Vectors.plus(model, Vectors.scaled(t, direction))), direction)
                - promise;
    double lower = 0;
    double upper = 1;
    if (excess.applyAsDouble(1) <= 0.01 * promise) {
      return 1;
    }
    while (upper - lower > 0.02 * upper && upper > Vectors.EPSILON) {
      double middle = (lower + upper) / 2;
      if (excess.applyAsDouble(middle) > 0) {
        upper = middle;
      } else {
        lower = middle;
      }
    }
    return lower;
  }

  @Override
  public Range range() {
    return first.get().range();
  }

  @Override
  public Cost cost() {
    return Cost.ITERATED;
  }

  @Override
  public String description() {
    return "reweighted least squares";
  }

  private final class Minimum extends IteratedFit {
    private final Fit last;
    private final double[] values;
    private final double[] model;
    private final int steps;
    private final boolean trusted;

    Minimum(Fit last, double[] values, double[] model, int steps, boolean trusted) {
      super(objective);
      this.last = last;
      this.values = values;
      this.model = model;
      this.steps = steps;
      this.trusted = trusted;
    }

    @Override
    public double[] solution() {
      return values;
    }

    @Override
    public double[] residual() {
      return objective.misfit().residual(model);
    }

    @Override
    protected double measureFreedom() {
      return last.degreesOfFreedom();
    }

    @Override
    public Stop stop() {
      return Stop.of((trusted ? "settled" : "not settled") + " after " + steps + " reweighting(s)")
          .with(last.stop().warnings())
          .warnIf(
              !trusted,
              Kind.NOT_CONVERGED,
              "misfit: the weights did not settle in %s steps. Use a larger alpha, or a constraint.",
              steps);
    }
  }
}
