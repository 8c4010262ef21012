package org.wellposed.rule;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Warning;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Range;

/**
 * The alpha with the least true error.
 *
 * @param candidates the only alphas (or counts) to try; if empty, all
 */
record Oracle(List<Double> candidates, @Nullable ToDoubleFunction<Signal> error)
    implements Criterion {
  private static final String CRITERION = "relative error";

  /** The best alpha may lie beyond all singular values, where the solution has all but settled. */
  private static final double BEYOND = 1e4;

  /** Up to this many data, a solution costs too little to search coarsely. */
  private static final int FEW_DATA = 500;

  @Override
  public Choice choose(Search search) {
    ToDoubleFunction<Signal> known = error;
    if (known == null) {
      throw new IllegalArgumentException(
          "alpha: oracle needs the true solution. Give truth = ..., or use auto, which needs none.");
    }
    DoubleUnaryOperator curve = alpha -> known.applyAsDouble(new Trial(search, alpha).signal());
    if (!candidates.isEmpty()) {
      return bestCandidate(search, curve);
    }
    boolean cheap = search.isCheap();
    Range range = cheap ? search.widened(BEYOND, BEYOND) : search.widened(BEYOND, 100);
    Choice choice =
        search.minimum(
            CRITERION, curve, search.alphas(range, cheap && search.observations() <= FEW_DATA));
    return search.isLimited() ? choice : choice.withWarnings(List.of());
  }

  private Choice bestCandidate(Search search, DoubleUnaryOperator curve) {
    Checks.require(
        !search.isCounted() || candidates.stream().allMatch(c -> c >= 1 && c == Math.rint(c)),
        "oracle: this method has a count instead of an alpha. Give whole numbers from 1, or none.");
    double[] alphas =
        candidates.stream()
            .map(candidate -> search.isCounted() ? 1 / candidate : candidate)
            .filter(a -> !search.isLimited() || search.range().contains(a))
            .sorted(Comparator.reverseOrder())
            .mapToDouble(alpha -> alpha)
            .toArray();
    Checks.require(alphas.length > 0, "oracle: none of its alphas lies within the range given.");
    int best = 0;
    double[] errors = new double[alphas.length];
    for (int i = 0; i < alphas.length; i++) {
      Progress.report("choosing alpha", (double) i / alphas.length);
      errors[i] = curve.applyAsDouble(alphas[i]);
      best = errors[i] < errors[best] ? i : best;
      if (search.isWellPast(alphas[best], alphas[i]) && errors[i] > 3 * errors[best]) {
        break;
      }
    }
    // An end is no fault where the error has levelled off there.
    int last = alphas.length - 1;
    boolean stillFalling =
        last > 1
            && ((best == 0 && errors[0] < 0.99 * errors[1])
                || (best == last && errors[last] < 0.99 * errors[last - 1] && alphas[last] > 0));
    List<Warning> warnings =
        stillFalling ? List.of(search.ended("optimum", alphas[best], alphas)) : List.of();
    return new Choice(alphas[best], warnings, CRITERION, curve);
  }

  @Override
  public Rule.Basis basis() {
    return Rule.Basis.TRUTH;
  }

  @Override
  public Criterion knowing(ToDoubleFunction<Signal> error) {
    return new Oracle(candidates, error);
  }

  @Override
  public String toString() {
    return candidates.isEmpty()
        ? "oracle"
        : Checks.message(
            "oracle(%s values from %s to %s)",
            candidates.size(), candidates.get(0), candidates.get(candidates.size() - 1));
  }
}
