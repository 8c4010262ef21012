package org.wellposed.rule;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.noise.BlurNoise;
import org.wellposed.noise.BorderMisfit;
import org.wellposed.noise.NoiseEstimate;
import org.wellposed.objective.L21Norm;
import org.wellposed.objective.Term;
import org.wellposed.solver.Family;
import org.wellposed.solver.Range;

/**
 * {@link Auto} for penalties that are not quadratic: the alpha that best predicts the data, with
 * the same margin against chance. Their solutions change in jerks, so nothing is gained by
 * settling.
 */
final class AutoNonquadratic {
  private static final double STEP = 2;

  /** From this many data on, the curve is smooth enough to be left at its first rise. */
  private static final int MANY_DATA = 5000;

  /** Steps that a ragged curve is followed beyond its least value. */
  private static final int PATIENCE = 6;

  /** In units of the noise's variance. Along a plateau, nothing speaks for moving on. */
  private static final double LEAST_GAIN = 0.2;

  /**
   * A residual that the squared penalty leaves is an error of the model, which must not be fitted,
   * if it is so many times as large, yet a slight share of the data.
   */
  private static final double MODEL_ERROR = 3;

  private static final double SLIGHT = 0.02;

  /** A deblurred image is at its best at about this share of the alpha that predicts best. */
  private static final double SHARPER = 0.65;

  /**
   * Coloured noise is the mark of real data, whose PSF is wrong by more than the spectrum shows.
   */
  private static final double WARIER = 1.5;

  private AutoNonquadratic() {}

  static Choice choose(Search search) {
    List<Term> terms = search.candidates().objective().terms();
    boolean isTotalVariation = terms.size() == 1 && terms.get(0).functional() instanceof L21Norm;
    return (isTotalVariation
            ? search.candidates().noise().underBlur()
            : Optional.<BlurNoise>empty())
        .map(noise -> deblurring(search, noise))
        .orElseGet(() -> bySquares(search));
  }

  private static Choice deblurring(Search search, BlurNoise noise) {
    Family family = search.family();
    double start = guess(search, noise.deviation(), noise.alpha());
    double misfit = BorderMisfit.of(family.at(start).residual(), search.data().grid());
    if (misfit > 1) {
      // A search would fit the border's error, and fill the image with ripples.
      double alpha = start * (noise.isWhite() ? 2 * misfit * misfit : misfit);
      return Auto.limited(search, Choice.of(alpha, family, List.of(BorderMisfit.WARNING)));
    }
    Choice found = predicting(search, noise.deviation(), noise.alpha());
    double alpha = found.alpha() * (noise.isWhite() ? SHARPER : WARIER);
    return found.warnings().isEmpty()
        ? Auto.limited(search, new Choice(alpha, List.of(), found.criterion(), found.curve()))
        : found;
  }

  /** Learns of the noise from the same problem under the squares of what the penalty measures. */
  private static Choice bySquares(Search search) {
    Family family = search.family();
    Search squared = search.linearized();
    double settled = squared.family().at(new Auto().choose(squared).alpha()).residualNorm();
    NoiseEstimate noise = search.candidates().noise().estimate();
    boolean slight = settled < SLIGHT * Vectors.norm(search.data().array());
    return Optional.of(noise)
        .filter(estimate -> estimate.isReliable() && estimate.deviation() > 0)
        .flatMap(estimate -> predictingAnew(search, estimate.deviation(), estimate.alpha()))
        .or(() -> simplest(search))
        .filter(
            choice -> !slight || settled <= MODEL_ERROR * family.at(choice.alpha()).residualNorm())
        .orElseGet(() -> matching(search, settled));
  }

  /**
   * Empty if too little is left unfitted for the noise to be known. A far closer fit than the noise
   * allows shows that the squared penalty took a part of the signal for noise.
   */
  private static Optional<Choice> predictingAnew(
      Search search, double deviation, double squaresAlpha) {
    Choice choice = predicting(search, deviation, squaresAlpha);
    if (!NoiseEstimate.leavesFloor(search.family().at(choice.alpha()), search.observations())) {
      return Optional.empty();
    }
    double unfitted = unfitted(search, choice.alpha());
    return unfitted > 0 && unfitted < 0.7 * deviation
        ? predictingAnew(search, unfitted, squaresAlpha)
        : Optional.of(choice);
  }

  private static double guess(Search search, double deviation, double squaresAlpha) {
    return search.range().clamp(search.family().equivalentAlpha(squaresAlpha, deviation));
  }

  /** The deviation of the noise, were it all that is left at this alpha. */
  private static double unfitted(Search search, double alpha) {
    Family family = search.family();
    double left = search.observations() - family.at(alpha).degreesOfFreedom();
    return family.at(alpha).residualNorm() / Math.sqrt(left);
  }

  private static Choice predicting(Search search, double deviation, double squaresAlpha) {
    Family family = search.family();
    Range range = search.range();
    DoubleUnaryOperator risk =
        alpha ->
            Math.pow(family.at(alpha).residualNorm() / deviation, 2)
                + Auto.price(family.at(alpha).degreesOfFreedom());
    double start = guess(search, deviation, squaresAlpha);
    int patience = search.observations() >= MANY_DATA ? 1 : PATIENCE;
    double alpha = walk(risk, start, 1 / STEP, range, patience);
    if (alpha == start || patience > 1) {
      alpha = walk(risk, alpha, STEP, range, patience);
    }
    // What bounds keep the model from fitting counts as noise.
    double unfitted = unfitted(search, alpha);
    if (unfitted > MODEL_ERROR * deviation
        && NoiseEstimate.leavesFloor(family.at(alpha), search.observations())) {
      return predicting(search, unfitted, squaresAlpha);
    }
    boolean atLimit = search.isLimited() && (alpha == range.lower() || alpha == range.upper());
    return new Choice(
        alpha,
        atLimit ? List.of(search.ended("optimum", alpha, search.alphas(range, false))) : List.of(),
        Auto.CRITERION,
        risk);
  }

  /**
   * Where a squared penalty cannot tell noise from signal, as with fewer data than unknowns, a
   * simple solution that fits well still can: a criterion like Schwarz's, up to half the data's
   * freedom.
   */
  private static Optional<Choice> simplest(Search search) {
    Family family = search.family();
    Range range = search.range();
    int m = search.observations();
    DoubleUnaryOperator information =
        alpha -> {
          double freedom = family.at(alpha).degreesOfFreedom();
          return freedom > m / 2.0
              ? Double.NaN
              : 2 * m * Math.log(family.at(alpha).residualNorm()) + 2 * Math.log(m) * freedom;
        };
    double alpha = walk(information, range.upper(), 1 / STEP, range, 2 * PATIENCE);
    return alpha < range.upper() && family.at(alpha / STEP).degreesOfFreedom() <= m / 2.0
        ? Optional.of(new Choice(alpha, List.of(), "information criterion", information))
        : Optional.empty();
  }

  /** The last resort: as close a fit as auto settles for under the squared penalty. */
  private static Choice matching(Search search, double target) {
    Family family = search.family();
    Range range = search.range();
    double matching = search.firstZero(a -> family.at(a).residualNorm() - target, range);
    return Choice.of(
        Double.isNaN(matching) ? range.lower() : matching,
        family,
        List.of(
            Kind.NO_NOISE_FLOOR.warning(
                "auto: the data show no floor of noise, so alpha is a guess. If you know the noise, say"
                    + " so: alpha = discrepancy(level = 0.01).")));
  }

  /** The best alpha on a walk that ends where the curve has not improved for some steps. */
  private static double walk(
      DoubleUnaryOperator curve, double start, double factor, Range range, int patience) {
    double best = start;
    double least = curve.applyAsDouble(start);
    double alpha = start;
    for (int idle = 0; idle < patience; idle++) {
      Progress.report("choosing alpha", Double.NaN);
      alpha = range.clamp(alpha * factor);
      double value = curve.applyAsDouble(alpha);
      if (Double.isNaN(value)) {
        break;
      }
      if (value < least - LEAST_GAIN) {
        least = value;
        best = alpha;
        idle = -1;
      }
    }
    return best;
  }
}
