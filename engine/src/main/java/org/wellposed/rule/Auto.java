package org.wellposed.rule;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.noise.NoiseModel;
import org.wellposed.solver.Filter;
import org.wellposed.solver.Range;

/**
 * The default rule: the solution of the least expected error, given what the {@link NoiseModel} has
 * learnt from the data. A filter's error follows from the posterior. An iterate's is its distance
 * from the best linear solution. Under bounds and magnitudes it is that of the {@link Prediction}.
 */
record Auto() implements Criterion {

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
                search.isCounted()
                    ? search.candidates().bounded() ? Prediction.choose(search) : ofIterates(search)
                    : search.candidates().objective().isQuadratic()
                        ? Prediction.withinBounds(search)
                        : Prediction.choose(search));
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
