package org.wellposed.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Objective;
import org.wellposed.objective.Term;
import org.wellposed.operator.Operator;

/**
 * A filter within bounds. A factor phi is what Tikhonov's method gives with sigma^2 (1 / phi - 1)
 * in place of alpha. So a filter stands for a quadratic penalty, and that one is minimized.
 */
final class BoundedFilter implements Family, Family.Linearized, Family.StandardErrors {
  /** A smaller factor may be all rounding, as that of 1 - exp(-x) is. */
  private static final double FAINT = 1e-8;

  private final FilterFamily free;
  private final Objective objective;
  private double latestAlpha;
  private @Nullable Family latest;

  BoundedFilter(FilterFamily free, Objective objective) {
    this.free = free;
    this.objective = objective;
  }

  /** The family whose minimizer at 1 is the solution at an alpha. */
  private Family minimizers(double alpha) {
    if (latest == null || alpha != latestAlpha) {
      Filter filter = free.filter(alpha);
      DoubleUnaryOperator weight =
          gain -> gain * Math.max(0, 1 / Math.max(FAINT, filter.kept(gain)) - 1);
      double greatest =
          Arrays.stream(free.spectrum().gains())
              .map(weight)
              .filter(Double::isFinite)
              .reduce(0, Math::max);
      Operator penalty =
          free.problem.reweightedPenalty(
              gain -> filter.kept(gain) > FAINT ? weight.applyAsDouble(gain) : greatest);
      latest =
          Plan.prepare(
              objective.with(List.of(Term.squared(penalty)), objective.box()), new Workspace());
      latestAlpha = alpha;
    }
    return latest;
  }

  @Override
  public Fit at(double alpha) {
    return new IteratedFit(objective) {
      @Override
      public double[] solution() {
        return minimizers(alpha).at(1).solution();
      }

      @Override
      public double[] estimate() {
        return minimizers(alpha).at(1).estimate();
      }

      @Override
      protected double measureFreedom() {
        return minimizers(alpha).at(1).degreesOfFreedom();
      }

      @Override
      public Stop stop() {
        return minimizers(alpha).at(1).stop();
      }
    };
  }

  @Override
  public Range range() {
    return free.range();
  }

  @Override
  public Cost cost() {
    return Cost.ITERATED;
  }

  @Override
  public String description() {
    return free.description() + " within bounds";
  }

  @Override
  public double equivalentAlpha(double linearAlpha, double deviation) {
    return free.equivalentAlpha(linearAlpha, deviation);
  }

  @Override
  public Optional<double[]> standardError(double alpha) {
    return Family.standardError(minimizers(alpha), 1);
  }

  @Override
  public Family linear() {
    return free.linear();
  }
}
