package org.wellposed.noise;

import java.util.function.DoubleUnaryOperator;
import org.wellposed.linalg.Progress;
import org.wellposed.solver.Family;
import org.wellposed.solver.Fit;
import org.wellposed.solver.Range;

/**
 * White noise of the size that uneven weights state, and the alpha that predicts best under it: by
 * the unbiased estimate of the predictive risk (Mallows, 1973), with a margin.
 *
 * <p>The {@link Hypotheses} take the signal to be alike everywhere. Counts are brightest where they
 * weigh least, so the modes of the greatest gain are empty, and all may look like noise.
 *
 * @param variance as stated, or as much greater as the residual shows
 */
record StatedNoise(double alpha, double variance) {
  /** How far the walk goes beyond the least risk, in half decades. */
  private static final int PATIENCE = 3;

  /** A fit is close once it is down to the noise, and half a decade gains less than this share. */
  private static final double FLAT = 0.01;

  /**
   * A solution that grows by more than this, once its fit is close, is chasing errors of the model.
   */
  private static final double GROWTH = 5;

  /** For a linear family of so many observations. */
  static StatedNoise of(Family family, int observations, double stated) {
    StatedNoise noise = under(family, observations, stated);
    for (int round = 0; round < 3; round++) {
      Fit fit = family.at(noise.alpha);
      double left = observations - fit.degreesOfFreedom();
      double seen = Math.pow(fit.residualNorm(), 2) / left;
      if (!(left > 4 && seen > noise.variance * (1 + Math.sqrt(8 / left)))) {
        break;
      }
      noise = under(family, observations, seen);
    }
    return noise;
  }

  private static StatedNoise under(Family family, int observations, double variance) {
    DoubleUnaryOperator risk =
        alpha -> {
          Fit fit = family.at(alpha);
          double freedom = fit.degreesOfFreedom();
          return Math.pow(fit.residualNorm(), 2) / variance
              + 2 * freedom
              + NoiseModel.MARGIN * Math.sqrt(freedom);
        };
    double[] alphas = family.range().widened(100, 100).coarse();
    double best = alphas[0];
    double before = Double.POSITIVE_INFINITY;
    double blind = family.at(best).degreesOfFreedom();
    double limit = Double.POSITIVE_INFINITY;
    for (int k = 0, idle = 0;
        k < alphas.length && idle < PATIENCE && family.at(alphas[k]).penaltyNorm() <= limit;
        k++) {
      Progress.report("estimating the noise", (double) k / alphas.length);
      Fit fit = family.at(alphas[k]);
      boolean better = risk.applyAsDouble(alphas[k]) < risk.applyAsDouble(best);
      best = better ? alphas[k] : best;
      double misfit = Math.pow(fit.residualNorm(), 2);
      boolean close =
          misfit < 2 * observations * variance
              && misfit > (1 - FLAT) * before
              && fit.degreesOfFreedom() > blind + 3;
      idle = better || !close ? 0 : idle + 1;
      limit = close ? Math.min(limit, GROWTH * fit.penaltyNorm()) : Double.POSITIVE_INFINITY;
      before = misfit;
    }
    return new StatedNoise(new Range(best / 2, best * 2).minimumNear(best, risk, 0.01), variance);
  }
}
