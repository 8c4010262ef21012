package org.wellposed.rule;

import java.util.HashSet;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.UserFunctions;
import org.wellposed.linalg.Warning.Kind;

/**
 * The alpha, or the count, whose trial has the least score. An infinite score rules a trial out.
 *
 * @param label what plots call the score
 */
record LeastScore(String name, String label, ToDoubleFunction<Trial> score) implements Criterion {
  /** Generalized cross-validation (Golub, Heath and Wahba, 1979). */
  static final LeastScore GCV =
      new LeastScore(
          "gcv",
          "GCV function",
          trial -> {
            double left = trial.dataSize() - trial.degreesOfFreedom();
            return left < 1e-6
                ? Double.POSITIVE_INFINITY
                : Math.pow(trial.residualNorm() / left, 2);
          });

  /** A user's score. */
  static LeastScore of(String name, ToDoubleFunction<Trial> score) {
    return new LeastScore(
        name, name, trial -> UserFunctions.call(name, () -> score.applyAsDouble(trial)));
  }

  @Override
  public Choice choose(Search search) {
    Set<Double> undefined = new HashSet<>();
    Choice choice =
        search.minimum(
            label,
            alpha -> {
              double value = score.applyAsDouble(new Trial(search, alpha));
              if (Double.isNaN(value)) {
                undefined.add(alpha);
              }
              return value;
            });
    if (undefined.isEmpty()) {
      return choice;
    }
    Checks.require(
        !undefined.contains(choice.alpha()),
        "%s: its score is NaN, as at %s, and nowhere finite. Return a number, or"
            + " Double.POSITIVE_INFINITY to rule one trial out.",
        name,
        search.named(choice.alpha()));
    return choice.and(
        Kind.UNDEFINED_SCORE.warning(
            "%s: its score is NaN in %s trial(s), which were passed over. To rule one out, return"
                + " Double.POSITIVE_INFINITY.",
            name, undefined.size()));
  }

  @Override
  public String toString() {
    return name;
  }
}
