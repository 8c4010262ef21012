package org.wellposed.rule;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.wellposed.linalg.Warning;
import org.wellposed.solver.Family;

/**
 * What {@link Auto} does for a count: the first that fits the data as closely as Tikhonov's method
 * does under its own automatic alpha, or after which more steps no longer help the fit.
 */
final class AutoCount {
  /** From this count on, an iteration that has slowed down is not just pausing. */
  private static final int PATIENCE = 30;

  /** Per degree of freedom, the gain from doubling the count below which it has stalled. */
  private static final double STALLED = 0.1;

  private AutoCount() {}

  static Choice choose(Search search) {
    Family family = search.family();
    Family linear = search.candidates().noise().linear();
    Choice model = new Auto().choose(search.linearized());
    double target = Math.pow(linear.at(model.alpha()).residualNorm(), 2);
    double freedom = linear.at(model.alpha()).degreesOfFreedom();
    double variance = target / Math.max(1, search.observations() - freedom);
    double slack = variance / 2 * Math.sqrt(freedom);
    DoubleUnaryOperator excess =
        alpha -> Math.pow(family.at(alpha).residualNorm(), 2) - target - slack;

    double[] alphas = search.alphas(search.range(), false);
    for (int i = 0, half = 0; i < alphas.length; i++) {
      double now = excess.applyAsDouble(alphas[i]);
      while (alphas[half + (half < i ? 1 : 0)] >= 2 * alphas[i]) {
        half++;
      }
      double gain = excess.applyAsDouble(alphas[half]) - now;
      boolean stalled =
          !search.isCheap()
              && Family.count(alphas[i]) >= PATIENCE
              && alphas[half] >= 2 * alphas[i]
              && gain < variance * (STALLED * freedom + 1);
      if (now <= 0 || stalled) {
        double alpha =
            i == 0 || now > 0 ? alphas[i] : search.zero(excess, alphas[i], alphas[i - 1]);
        boolean cut = i == 0 && alpha < 1;
        return choice(
            alpha,
            cut ? List.of(search.ended("optimum", alpha, alphas)) : model.warnings(),
            family,
            target);
      }
    }
    double last = alphas[alphas.length - 1];
    boolean complete = search.isCheap() && !search.isLimited();
    return choice(
        last,
        complete ? model.warnings() : List.of(search.ended("optimum", last, alphas)),
        family,
        target);
  }

  private static Choice choice(double alpha, List<Warning> warnings, Family family, double target) {
    return new Choice(
        alpha,
        warnings,
        "residual norm over Tikhonov's",
        a -> family.at(a).residualNorm() / Math.sqrt(target));
  }
}
