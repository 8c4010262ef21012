package org.wellposed.rule;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;
import org.wellposed.solver.Range;

/**
 * Moves an alpha that fits the data well toward alphas at which the solution has settled. Both the
 * smoothing's error and the noise's make a solution change with alpha, so its rate of change is an
 * estimate of its error that needs no model of the noise. The constants were set on the tuning
 * problems of scripts/bench/auto.kts.
 *
 * @param fitting the alpha to start from
 */
record Settling(Search search, double fitting) {
  /** An alpha's weight falls with this power of its estimated error. */
  private static final double SHARPNESS = 1.8;

  /** The power of the cross-validated misfit in that estimate. */
  private static final double MISFIT_POWER = 0.2;

  /**
   * The weight of the risk, which falls with the fourth power of the freedom: with many modes in
   * play, a closer fit says ever less about the solution.
   */
  private static final double RISK_WEIGHT = 100;

  /** Over the root of the freedom, how far log alpha may move. */
  private static final double REACH = 40;

  /** The log of a ratio of weights beyond which the lesser one does not count. */
  private static final double NEGLIGIBLE = 25;

  /** How much faster the solution must change at the rough end for a calm stretch to count. */
  private static final double CLEAR_RISE = 1.3;

  private static final double LEAST_RATE = 1e-9;

  /**
   * The weighted mean of log alpha nearby.
   *
   * @param risk the error of the fit, in units of the noise
   * @param likeliest the alpha of greatest likelihood. The farther it lies below, the smoother the
   *     solution is than its penalty expects, and the more smoothing it may bear
   * @param floor the least alpha that the fit was searched at
   */
  double near(DoubleUnaryOperator risk, double likeliest, double floor) {
    double freedom = Math.max(1, search.family().at(fitting).degreesOfFreedom());
    double reach = REACH / Math.sqrt(Math.min(freedom, search.observations() - freedom));
    Range range = search.family().range();
    double lower = Math.max(Math.max(range.lower(), floor / 3), fitting * Math.exp(-reach));
    double upper =
        Math.min(range.upper(), fitting * Math.max(1, fitting / likeliest) * Math.exp(reach));
    double width = Math.log(upper / lower);
    if (width < 0.5 || fitting > upper) {
      return fitting;
    }
    int steps = Math.max(3, (int) Math.ceil(width / step()));
    double step = width / steps;
    double leastRisk = risk.applyAsDouble(fitting);
    DoubleUnaryOperator excess =
        alpha ->
            RISK_WEIGHT / Math.pow(freedom, 4) * Math.max(0, risk.applyAsDouble(alpha) - leastRisk);
    double[] costs = new double[steps];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    double least = Double.POSITIVE_INFINITY;
    Walk walk = new Walk(lower, step);
    for (int i = 0; i < steps; i++) {
      double before = excess.applyAsDouble(walk.alpha);
      if (walk.alpha > fitting && before > 2 * NEGLIGIBLE) {
        break;
      }
      walk.advance();
      costs[i] = SHARPNESS * walk.logError + Math.sqrt(before * excess.applyAsDouble(walk.alpha));
      least = Math.min(least, costs[i]);
    }
    double total = 0;
    double moment = 0;
    for (int i = 0; i < steps; i++) {
      double weight = Math.exp(least - costs[i]);
      total += weight;
      moment += weight * (i + 0.5) * step;
    }
    return total > 0 ? lower * Math.exp(moment / total) : fitting;
  }

  /**
   * For data with no floor of noise: the calmest alpha beyond which the solution takes off again,
   * or the starting one if it never does.
   */
  double anywhere() {
    Range range = search.family().range();
    Walk walk = new Walk(Math.max(fitting, range.lower()), step());
    double start = walk.alpha;
    double atRoughEnd = 0;
    double calmest = fitting;
    double least = Double.POSITIVE_INFINITY;
    double twoBack = Double.NaN;
    while (walk.alpha < range.upper()) {
      double error = walk.logError;
      double rate = walk.rate;
      double middle = walk.alpha * Math.exp(-step() / 2);
      atRoughEnd = walk.alpha < 4 * start ? Math.max(atRoughEnd, rate) : atRoughEnd;
      walk.advance();
      if (error <= twoBack
          && error <= walk.logError
          && error < least
          && CLEAR_RISE * rate < atRoughEnd) {
        least = error;
        calmest = middle;
      }
      twoBack = error;
    }
    return calmest;
  }

  /** In log alpha; coarser where each alpha costs a solve. */
  private double step() {
    return Math.log(10) / (search.candidates().isSmooth() ? 4 : 2);
  }

  /** Steps toward larger alphas, and measures each step. */
  private final class Walk {
    private final double step;
    private double alpha;
    private double[] solution;

    /** The relative change of the solution per unit of log alpha. */
    private double rate;

    private double logError = Double.NaN;

    Walk(double start, double step) {
      this.step = step;
      alpha = start;
      solution = search.family().at(start).estimate();
    }

    void advance() {
      Progress.report("choosing alpha", Double.NaN);
      double[] before = solution;
      double misfitBefore = misfit();
      alpha *= Math.exp(step);
      solution = search.family().at(alpha).estimate();
      double size = (Vectors.norm(before) + Vectors.norm(solution)) / 2;
      rate = size == 0 ? 1 : Vectors.norm(Vectors.minus(solution, before)) / size / step;
      logError = Math.log(Math.max(rate, LEAST_RATE)) + MISFIT_POWER * (misfitBefore + misfit());
    }

    /** The log of the root of the GCV function. */
    private double misfit() {
      double left =
          Math.max(1e-9, search.observations() - search.family().at(alpha).degreesOfFreedom());
      return Math.log(Math.max(Double.MIN_NORMAL, search.family().at(alpha).residualNorm()) / left);
    }
  }
}
