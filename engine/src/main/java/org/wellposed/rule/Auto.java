package org.wellposed.rule;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.noise.NoiseModel;
import org.wellposed.noise.Posterior;
import org.wellposed.solver.Family;
import org.wellposed.solver.Filter;
import org.wellposed.solver.Fit;
import org.wellposed.solver.Range;

/**
 * The default rule: the solution of the least expected error, given what the {@link NoiseModel} has
 * learnt from the data. A filter's error follows from the posterior. An iterate's is its distance
 * from the best linear solution. Bounds and magnitudes know more of the solution than the posterior
 * does, so there the error is that of predicting the data.
 */
record Auto() implements Criterion {
  /** Times the root of the freedom: the gain that a few modes may bring by chance. */
  private static final double MARGIN = 7;

  private static final double STEP = 2;

  /** A solution is at its best at about this share of the alpha that predicts best. */
  private static final double SHARPER = 0.7;

  /** Bounds hold back noise too, so the best alpha may lie this far below all gains. */
  private static final double BELOW = 1e4;

  /** From this many data on, a score is smooth enough to be left at its first rise. */
  private static final int MANY_DATA = 5000;

  /** Steps that a ragged score is followed beyond its least value. */
  private static final int PATIENCE = 6;

  @Override
  public Choice choose(Search search) {
    Choice suggestion = search.candidates().suggestion();
    if (suggestion != null) {
      return limited(search, suggestion);
    }
    return search
        .family()
        .filters()
        .map(filters -> ofFilters(search, filters))
        .orElseGet(
            () ->
                search.isCounted() && !search.candidates().bounded()
                    ? ofIterates(search)
                    : ofPredictions(search));
  }

  private static Choice ofFilters(Search search, DoubleFunction<Filter> filters) {
    NoiseModel noise = search.candidates().noise();
    String label = "expected error over the least possible";
    DoubleUnaryOperator error = alpha -> noise.posterior().expectedError(filters.apply(alpha));
    if (filters.apply(1) instanceof Filter.Tikhonov) {
      return limited(search, new Choice(noise.alpha(), List.of(), label, error));
    }
    Choice choice = search.minimum(label, error, search.alphas(search.widened(100, 100), false));
    return search.isLimited() ? choice : choice.withWarnings(List.of());
  }

  private static Choice ofIterates(Search search) {
    NoiseModel noise = search.candidates().noise();
    double[] best = noise.linear().at(noise.alpha()).estimate();
    DoubleUnaryOperator distance =
        alpha -> Vectors.norm(Vectors.minus(search.family().at(alpha).estimate(), best));
    double[] alphas = search.alphas(search.range(), false);
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < alphas.length && !search.isWellPast(alphas[nearest], alphas[i]); i++) {
      double value = distance.applyAsDouble(alphas[i]);
      if (value < 0.995 * least) {
        least = value;
        nearest = i;
      }
    }
    boolean cut = nearest == alphas.length - 1 || (nearest == 0 && alphas[0] < 1);
    return new Choice(
        alphas[nearest],
        cut ? List.of(search.ended("optimum", alphas[nearest], alphas)) : List.of(),
        "distance from the best linear solution",
        distance);
  }

  private static Choice ofPredictions(Search search) {
    Family family = search.family();
    NoiseModel noise = search.candidates().noise();
    Posterior posterior = noise.posterior();
    double deviation = noise.effectiveDeviation();
    Range range = search.widened(search.candidates().objective().isQuadratic() ? BELOW : 1, 1);
    double start =
        range.clamp(search.isCounted() ? 1 : family.equivalentAlpha(noise.alpha(), deviation));
    DoubleUnaryOperator score = alpha -> score(family.at(alpha), posterior, search.observations());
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
    return new Choice(
        alpha,
        atLimit ? List.of(search.ended("optimum", alpha, search.alphas(range, false))) : List.of(),
        "estimated error of the fit",
        score);
  }

  /**
   * m log of generalized cross-validation, with the freedom counted by the noise that it takes up
   * (Altman, 1990), plus the margin.
   */
  private static double score(Fit fit, Posterior posterior, int m) {
    double freedom = Math.max(fit.degreesOfFreedom(), 1e-9);
    double taken = m * posterior.noiseInFirst(freedom) / posterior.noiseInFirst(m);
    return taken < m - 0.5
        ? 2 * m * Math.log(fit.residualNorm() / (m - taken))
            + MARGIN * taken / Math.sqrt(freedom) * m / (m - taken)
        : Double.POSITIVE_INFINITY;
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

  /** The choice, or the nearest one in the user's range. */
  private static Choice limited(Search search, Choice choice) {
    Range limits = search.isLimited() ? search.range() : null;
    if (limits == null || limits.contains(choice.alpha())) {
      return choice;
    }
    double alpha = limits.clamp(choice.alpha());
    Warning ended = search.ended("optimum", alpha, search.alphas(limits, false));
    return new Choice(alpha, List.of(ended), choice.criterion(), choice.curve());
  }

  @Override
  public String toString() {
    return "auto";
  }
}
