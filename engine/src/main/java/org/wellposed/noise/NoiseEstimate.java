package org.wellposed.noise;

import java.util.function.DoubleUnaryOperator;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Progress;
import org.wellposed.solver.Family;
import org.wellposed.solver.Fit;
import org.wellposed.solver.Range;

/**
 * The noise in the weighted data, read off the residual at the alpha of greatest marginal
 * likelihood (Wahba, 1985). That alpha tends to smooth too little, but never far too little.
 *
 * @param deviation the standard deviation of one value
 * @param alpha where it was read, in the linearized problem
 * @param isReliable whether the data show a floor of noise at all
 */
@Internal
public record NoiseEstimate(double deviation, double alpha, boolean isReliable) {
  /** With fewer degrees of freedom in the residual, or a lesser share, noise looks like signal. */
  private static final double LEAST_FREEDOM = 4;

  private static final double LEAST_SHARE = 0.25;

  /** A loss of twice the log likelihood that is no accident. */
  private static final double CLEAR_LOSS = 6;

  /** Where the likelihood is flat, as with K = A = I, nothing speaks for smoothing. */
  private static final double TIE = 1e-7;

  /** The estimate from a linear family on m observations. */
  static NoiseEstimate of(Family family, int m) {
    double alpha = likeliest(family, m);
    Fit fit = family.at(alpha);
    double left = Math.max(m - fit.degreesOfFreedom(), 1e-12);
    return new NoiseEstimate(fit.residualNorm() / Math.sqrt(left), alpha, leavesFloor(fit, m));
  }

  /** Whether a fit leaves enough of m observations to read the noise from. */
  public static boolean leavesFloor(Fit fit, int m) {
    return m - fit.degreesOfFreedom() >= Math.max(LEAST_FREEDOM, LEAST_SHARE * m);
  }

  /** Integrates the likelihood's slope, which needs no determinant, from large alphas down. */
  private static double likeliest(Family family, int m) {
    boolean cheap = family.cost() == Family.Cost.CLOSED_FORM;
    double[] alphas = family.range().widened(cheap ? 1e8 : 100, 100).coarse();
    DoubleUnaryOperator slope = slope(family, m, alphas[0], alphas[1]);
    double step = Math.log(alphas[0] / alphas[1]);
    double[] slopes = new double[alphas.length];
    double loss = 0;
    int best = 0;
    int last = 0;
    for (int i = 0; i < alphas.length; i++) {
      Progress.report("estimating the noise", (double) i / alphas.length);
      slopes[i] = slope.applyAsDouble(alphas[i]);
      loss -= i == 0 ? 0 : step * (slopes[i] + slopes[i - 1]) / 2;
      last = i;
      if (loss <= 0) {
        loss = 0;
        best = i;
      } else if (loss > CLEAR_LOSS && !cheap && leavesOnlyNoise(family.at(alphas[i]), m)) {
        break;
      }
    }
    int above = slopes[best] > 0 ? best : best - 1;
    return above >= 0 && above < last && slopes[above] > 0 && slopes[above + 1] <= 0
        ? new Range(alphas[above + 1], alphas[above]).root(slope, 2e-10)
        : alphas[best];
  }

  private static boolean leavesOnlyNoise(Fit fit, int m) {
    double[] residual = fit.residual();
    return !Whiteness.holdsSignal(residual, m)
        && !Whiteness.holdsWave(residual, m - fit.degreesOfFreedom());
  }

  /** The derivative of -2 log likelihood with respect to log alpha, with the noise profiled out. */
  private static DoubleUnaryOperator slope(Family family, int m, double huge, double large) {
    // Far above all gains, the freedom is that of the penalty's null space plus a term in 1 /
    // alpha.
    double ignored =
        Math.max(
            0,
            Math.rint(
                (huge * family.at(huge).degreesOfFreedom()
                        - large * family.at(large).degreesOfFreedom())
                    / (huge - large)));
    double modes = m - ignored;
    return alpha -> {
      double ratio =
          Math.pow(family.at(alpha).residualNorm() / family.at(alpha).penaltyNorm(), 2) / alpha;
      double explained = Double.isNaN(ratio) ? 0 : modes / (1 + ratio);
      return explained - (family.at(alpha).degreesOfFreedom() - ignored) + TIE;
    };
  }
}
