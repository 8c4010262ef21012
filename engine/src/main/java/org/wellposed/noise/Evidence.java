package org.wellposed.noise;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.LineSearch;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Objective;
import org.wellposed.solver.Family;
import org.wellposed.solver.Fit;
import org.wellposed.solver.Plan;
import org.wellposed.solver.Range;
import org.wellposed.solver.Spectrum;

/**
 * How well a model explains its data, whatever the solution is: the marginal likelihood at the best
 * alpha and noise level (Wahba, 1985; MacKay, 1992), under the normal prior of the penalty's
 * squares. A box adds to the objective what it costs a somewhat closer fit, so that values which
 * only a solution beyond the bounds could explain are ruled out.
 *
 * @param loss -2 log of it, but for a constant: m log(misfit + alpha penalty) + the sum of log(1 +
 *     gain / alpha), less that of the log of each squared weight
 * @param correlation of neighbouring residuals
 */
@Internal
public record Evidence(double loss, double correlation) {
  /** In the loss. */
  private static final double TOLERANCE = 0.003;

  /**
   * The box is judged at this share of alpha. At alpha itself, the normal prior favours whatever
   * spreads the solution out; far below it, the solution may take up a background at no cost.
   */
  private static final double CLOSE = 0.5;

  /** For one least squares objective a channel. */
  public static Evidence of(List<Objective> channels, Workspace workspace) {
    List<Objective> squared =
        channels.stream().map(c -> c.with(c.linearized().terms(), c.box())).toList();
    Family linear = Plan.prepare(squared.stream().map(Objective::linearized).toList(), workspace);
    Range range = linear.range().widened(1e4, 100);
    DoubleUnaryOperator complexity = complexity(linear);
    int size = channels.stream().mapToInt(Objective::observations).sum();
    DoubleUnaryOperator loss =
        alpha -> size * Math.log(least(linear, alpha)) + complexity.applyAsDouble(alpha);
    double start =
        linear.cost() == Family.Cost.CLOSED_FORM ? range.minimum(loss) : linear.range().upper();
    double alpha =
        Math.exp(
            LineSearch.minimum(
                t -> loss.applyAsDouble(Math.exp(t)),
                Math.log(range.lower()),
                Math.log(range.upper()),
                Math.log(start),
                0.5,
                TOLERANCE));
    double value = least(linear, alpha);
    Fit fit = linear.at(alpha);
    if (squared.get(0).box() != null) {
      Family bounded = Plan.prepare(squared, workspace);
      double close = Math.max(CLOSE * alpha, 1e-4 * bounded.range().lower());
      value += Math.max(0, least(bounded, close) - least(linear, close));
      fit = bounded.at(close);
    }
    double weights = channels.stream().mapToDouble(Evidence::logWeights).sum();
    return new Evidence(
        size * Math.log(value) + complexity.applyAsDouble(alpha) - weights,
        Whiteness.correlation(fit.residual()));
  }

  private static double least(Family family, double alpha) {
    Fit fit = family.at(alpha);
    return Math.pow(fit.residualNorm(), 2)
        + alpha * Math.pow(fit.penaltyNorm(), 2)
        + Double.MIN_NORMAL;
  }

  private static double logWeights(Objective channel) {
    double[] weights = channel.misfit().weights();
    return weights == null ? 0 : 2 * Arrays.stream(weights).filter(w -> w > 0).map(Math::log).sum();
  }

  /**
   * The sum of log(1 + gain / alpha). Without a spectrum it is the integral of the degrees of
   * freedom over log alpha, by Simpson's rule.
   */
  private static DoubleUnaryOperator complexity(Family linear) {
    Optional<Spectrum> known = Family.spectrum(linear);
    if (known.isPresent()) {
      double[] gains = known.orElseThrow().gains();
      double[] counts = known.orElseThrow().counts();
      return alpha ->
          Vectors.dot(
              counts,
              Vectors.of(
                  gains.length, i -> Double.isFinite(gains[i]) ? Math.log1p(gains[i] / alpha) : 0));
    }
    double top = 100 * linear.range().upper();
    double blind = linear.at(top).degreesOfFreedom();
    return alpha -> {
      int steps = 64;
      double step = Math.log(top / alpha) / steps;
      return step
          / 3
          * IntStream.rangeClosed(0, steps)
              .mapToDouble(
                  k ->
                      (k % steps == 0 ? 1 : 2 + 2 * (k % 2))
                          * (linear.at(top * Math.exp(-k * step)).degreesOfFreedom() - blind))
              .sum();
    };
  }
}
