package org.wellposed.rule;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.wellposed.linalg.Progress;
import org.wellposed.noise.NoiseModel;
import org.wellposed.noise.Posterior;
import org.wellposed.solver.Family;
import org.wellposed.solver.Fit;
import org.wellposed.solver.Range;

/**
 * {@link Auto}'s choice where bounds or magnitudes know more of the solution than the posterior
 * does: by the error of predicting the data.
 */
final class Prediction {
  private static final double STEP = 2;

  /** A solution is at its best at about this share of the alpha that predicts best. */
  private static final double SHARPER = 0.7;

  /** Bounds hold back noise too, so the best alpha may lie this far below all gains. */
  private static final double BELOW = 1e4;

  /**
   * Times the root of the freedom: what the score must gain for each e-fold below the linear alpha.
   */
  private static final double LEAN = 0.4;

  /** How many times the model's squared error the penalty may cost. */
  private static final double MILLER = 3;

  /** From this many data on, a score is smooth enough to be left at its first rise. */
  private static final int MANY_DATA = 5000;

  /** Steps that a ragged score is followed beyond its least value. */
  private static final int PATIENCE = 6;

  private Prediction() {}

  /**
   * The linear problem's alpha is right while the bounds hold nothing. As far as they take freedom
   * away, it gives way to the smaller one that predicts best.
   */
  static Choice withinBounds(Search search) {
    Family family = search.family();
    NoiseModel noise = search.candidates().noise();
    int m = search.observations();
    Range range = search.widened(BELOW, 100);
    double start = range.clamp(family.equivalentAlpha(noise.alpha(), noise.effectiveDeviation()));
    double freedom = Math.max(family.at(start).degreesOfFreedom(), 1e-9);
    double lean = LEAN * taken(freedom, noise, m) / Math.sqrt(freedom);
    DoubleUnaryOperator score =
        alpha ->
            score(
                    family.at(alpha),
                    noise,
                    m,
                    noise.statedVariance().isPresent() ? NoiseModel.MARGIN : 0)
                + lean * Math.abs(Math.log(alpha / start));
    double predicting = walk(score, start, a -> a / STEP, range, m >= MANY_DATA ? 1 : PATIENCE);
    double unbound =
        Math.pow(
            Math.min(1, freedom / (noise.linear().at(noise.alpha()).degreesOfFreedom() + 1e-9)), 2);
    double alpha = Math.pow(start, unbound) * Math.pow(SHARPER * predicting, 1 - unbound);
    alpha = range.clamp(Math.max(alpha, forModelError(search, start, predicting, range)));
    boolean atLimit =
        search.isLimited()
            && (alpha <= range.lower() * (1 + 1e-9) || alpha >= range.upper() * (1 - 1e-9));
    return choice(search, range, alpha, atLimit, score);
  }

  /**
   * What a close fit within the bounds leaves, beyond the linear fit's residual and its noise, is
   * an error of the model that spikes would chase. Alpha rises until the penalty costs a few times
   * that error (Miller, 1970), or the misfit has risen by it. Without such an error it is 0.
   */
  private static double forModelError(Search search, double start, double close, Range range) {
    NoiseModel noise = search.candidates().noise();
    Fit linear = noise.linear().at(noise.alpha());
    double expected =
        Math.pow(linear.residualNorm(), 2)
            + noise.posterior().noiseInFirst(linear.degreesOfFreedom());
    double misfit = Math.pow(search.family().at(close).residualNorm(), 2);
    // What the smoothing leaves is no error of the model, and goes with it.
    double least =
        misfit > expected
            ? Math.pow(search.family().at(range.clamp(close / 16)).residualNorm(), 2)
            : misfit;
    double error = least - expected;
    DoubleUnaryOperator excess =
        alpha -> {
          Fit fit = search.family().at(alpha);
          double paid = noise.alpha() * alpha / start * Math.pow(fit.penaltyNorm(), 2);
          return Math.max(paid / MILLER, Math.pow(fit.residualNorm(), 2) - least) - error;
        };
    if (excess.applyAsDouble(close) >= 0) {
      return 0;
    }
    double alpha = close;
    while (alpha < range.upper() && excess.applyAsDouble(STEP * alpha) < 0) {
      alpha *= STEP;
    }
    double below = -excess.applyAsDouble(alpha);
    return alpha < range.upper()
        ? alpha * Math.pow(STEP, below / (below + excess.applyAsDouble(STEP * alpha)))
        : close;
  }

  static Choice choose(Search search) {
    Family family = search.family();
    NoiseModel noise = search.candidates().noise();
    Posterior posterior = noise.posterior();
    double deviation = noise.effectiveDeviation();
    Range range = search.range();
    double start =
        range.clamp(search.isCounted() ? 1 : family.equivalentAlpha(noise.alpha(), deviation));
    DoubleUnaryOperator score =
        alpha -> score(family.at(alpha), noise, search.observations(), NoiseModel.MARGIN);
    int patience = search.observations() >= MANY_DATA && !search.isCounted() ? 1 : PATIENCE;
    DoubleUnaryOperator rougher =
        search.isCounted() ? a -> 1 / Math.ceil(1.2 * Family.count(a)) : a -> a / STEP;
    double alpha =
        walk(score, start, rougher, range, posterior.isNoiseKnown() ? patience : 2 * patience);
    if (!search.isCounted() && (alpha == start || patience > 1)) {
      alpha = walk(score, alpha, a -> a * STEP, range, patience);
    }
    boolean atEnd =
        alpha == range.lower() || (alpha == range.upper() && !(search.isCounted() && alpha == 1));
    boolean atLimit = atEnd && (search.isLimited() || search.isCounted());
    alpha = search.isCounted() || atLimit ? alpha : range.clamp(SHARPER * alpha);
    return choice(search, range, alpha, atLimit, score);
  }

  private static Choice choice(
      Search search, Range range, double alpha, boolean atLimit, DoubleUnaryOperator score) {
    return new Choice(
        alpha,
        atLimit ? List.of(search.ended("optimum", alpha, search.alphas(range, false))) : List.of(),
        "estimated error of the fit",
        score);
  }

  /**
   * m log of generalized cross-validation, with the freedom counted by the noise that it takes up
   * (Altman, 1990), or Mallows' estimate where the noise is stated; plus the margin.
   */
  private static double score(Fit fit, NoiseModel noise, int m, double margin) {
    double freedom = Math.max(fit.degreesOfFreedom(), 1e-9);
    if (noise.statedVariance().isPresent()) {
      return Math.pow(fit.residualNorm(), 2) / noise.statedVariance().getAsDouble()
          + 2 * freedom
          + margin * Math.sqrt(freedom);
    }
    double taken = taken(freedom, noise, m);
    return taken < m - 0.5
        ? 2 * m * Math.log(fit.residualNorm() / (m - taken))
            + margin * taken / Math.sqrt(freedom) * m / (m - taken)
        : Double.POSITIVE_INFINITY;
  }

  /** Where the noise gathers in a part of the data, so does the freedom that follows it. */
  private static double taken(double freedom, NoiseModel noise, int m) {
    return noise.unevenness()
        * m
        * noise.posterior().noiseInFirst(freedom)
        / noise.posterior().noiseInFirst(m);
  }

  /** The best alpha on a walk that ends where the score has not improved for some steps. */
  private static double walk(
      DoubleUnaryOperator score,
      double start,
      DoubleUnaryOperator next,
      Range range,
      int patience) {
    double best = start;
    double least = score.applyAsDouble(start);
    double alpha = start;
    for (int idle = 0; idle < patience && alpha != range.clamp(next.applyAsDouble(alpha)); idle++) {
      Progress.report("choosing alpha", Double.NaN);
      alpha = range.clamp(next.applyAsDouble(alpha));
      double value = score.applyAsDouble(alpha);
      // Along a plateau, nothing speaks for moving on.
      if (value < least - 0.2) {
        least = value;
        best = alpha;
        idle = -1;
      }
    }
    return best;
  }
}
