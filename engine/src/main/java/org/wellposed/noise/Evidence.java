package org.wellposed.noise;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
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
 * alpha and noise level (Wahba, 1985; MacKay, 1992), under the normal prior of the penalty's squares.
 * A box enters by the least value of the objective within it.
 *
 * @param loss -2 log of it, but for a constant: m log(misfit + alpha penalty) + the sum of log(1 +
 *     gain / alpha), less that of the log of each squared weight
 * @param correlation of neighbouring residuals
 */
@Internal
public record Evidence(double loss, double alpha, double correlation) {
  /** In the loss. */
  private static final double TOLERANCE = 0.003;

  /** For one least squares objective a channel. The search starts from an alpha, unless it is NaN. */
  public static Evidence of(List<Objective> channels, Workspace workspace, double near) {
    List<Objective> squared = channels.stream().map(c -> c.with(c.linearized().terms(), c.box())).toList();
    Family family = Plan.prepare(squared, workspace);
    Family linear = Plan.linear(family, squared, workspace);
    Range range = family.range().widened(1e4, 100);
    DoubleUnaryOperator complexity = complexity(linear);
    int size = channels.stream().mapToInt(Objective::observations).sum();
    double weights = channels.stream().mapToDouble(Evidence::logWeights).sum();
    Function<Family, DoubleUnaryOperator> loss = each -> alpha -> {
      Fit fit = each.at(alpha);
      double least = Math.pow(fit.residualNorm(), 2) + alpha * Math.pow(fit.penaltyNorm(), 2);
      return size * Math.log(least + Double.MIN_NORMAL) + complexity.applyAsDouble(alpha) - weights;
    };
    double start = linear.cost() == Family.Cost.CLOSED_FORM && (Double.isNaN(near) || family.equals(linear))
        ? range.minimum(loss.apply(linear))
        : Double.isNaN(near) ? linear.range().upper() : near;
    DoubleUnaryOperator curve = loss.apply(family);
    double alpha = Math.exp(LineSearch.minimum(t -> curve.applyAsDouble(Math.exp(t)), Math.log(range.lower()), Math.log(range.upper()), Math.log(range.clamp(start)), 0.5, TOLERANCE));
    return new Evidence(curve.applyAsDouble(alpha), alpha, Whiteness.correlation(family.at(alpha).residual()));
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
      return alpha -> Vectors.dot(counts, Vectors.of(gains.length, i -> Double.isFinite(gains[i]) ? Math.log1p(gains[i] / alpha) : 0));
    }
    double top = 100 * linear.range().upper();
    double blind = linear.at(top).degreesOfFreedom();
    return alpha -> {
      int steps = 64;
      double step = Math.log(top / alpha) / steps;
      return step / 3 * IntStream.rangeClosed(0, steps)
          .mapToDouble(k -> (k % steps == 0 ? 1 : 2 + 2 * (k % 2)) * (linear.at(top * Math.exp(-k * step)).degreesOfFreedom() - blind))
          .sum();
    };
  }
}
