package org.wellposed.rule;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.noise.NoiseEstimate;
import org.wellposed.noise.Whiteness;
import org.wellposed.solver.Family;
import org.wellposed.solver.Range;

/**
 * The default rule. It estimates the noise, finds the alpha that best predicts the data with a
 * margin against chance, and then lets {@link Settling} move it toward alphas at which the solution
 * changes little. The first steps see only the data, the last one the solution, which guards
 * against errors of the model that do not look like noise.
 */
record Auto() implements Criterion {
  static final String CRITERION = "estimated error of the fit";

  /** Times the root of the freedom: the chance gain of a few modes that the margin covers. */
  private static final double MARGIN = 20;

  /** Noise below this share of the data is rounding, and no floor to rest on. */
  private static final double ROUNDING = 1e-7;

  /** A floor below this share of the data that does not look like noise is the model's error. */
  private static final double FAINT = 1e-3;

  /** Gains that span this much end in modes that the kernel's own rounding has spoiled. */
  private static final double SINGULAR = 1e-26;

  /** Bounds hold back noise too, so less smoothing may do than without them. */
  private static final double BOUNDED_REACH = 30;

  @Override
  public Choice choose(Search search) {
    Choice suggestion = search.candidates().suggestion();
    return suggestion != null
        ? limited(search, suggestion)
        : search.isCounted()
            ? AutoCount.choose(search)
            : search.candidates().objective().isQuadratic()
                ? chooseAlpha(search)
                : AutoNonquadratic.choose(search);
  }

  private static Choice chooseAlpha(Search search) {
    Family family = search.family();
    NoiseEstimate noise = search.candidates().noise().estimate();
    int m = search.observations();
    double likeliest = family.equivalentAlpha(noise.alpha(), noise.deviation());
    double floor = likeliest;
    double variance = noise.deviation() * noise.deviation();
    if (search.candidates().objective().box() != null) {
      // What the bounds keep the model from fitting counts as noise.
      double left = Math.max(1, m - family.at(floor).degreesOfFreedom());
      variance = Math.max(variance, Math.pow(family.at(floor).residualNorm(), 2) / left);
      floor /= BOUNDED_REACH;
    }
    double unit = Math.max(variance, Double.MIN_NORMAL);
    DoubleUnaryOperator misfit = a -> Math.pow(family.at(a).residualNorm(), 2) / unit;
    DoubleUnaryOperator risk =
        a -> misfit.applyAsDouble(a) + price(family.at(a).degreesOfFreedom());
    double top = 100 * family.range().upper();
    double fitting = search.minimumNear(likeliest, risk, misfit, new Range(floor, top));

    Range gains = family.range();
    boolean isSpoiled = gains.lower() < SINGULAR * gains.upper() && fitting < 100 * gains.lower();
    fitting = isSpoiled ? 100 * gains.lower() : fitting;

    double level = Math.sqrt(variance * m) / Vectors.norm(search.data().array());
    boolean isExact = !(level > ROUNDING);
    boolean hasFloor =
        !isSpoiled
            && NoiseEstimate.leavesFloor(family.at(fitting), m)
            && (isExact || level > FAINT || Whiteness.couldBeNoise(family.at(fitting).residual()));
    Settling settling = new Settling(search, fitting);
    double alpha;
    if (hasFloor && fitting < gains.lower()) {
      alpha = fitting;
    } else if (hasFloor && !isExact) {
      alpha = settling.near(risk, likeliest, floor);
    } else {
      alpha = settling.anywhere();
    }

    List<Warning> warnings =
        hasFloor || (isExact && !isSpoiled && alpha == fitting)
            ? List.of()
            : List.of(unsure(alpha == fitting));
    return limited(search, new Choice(alpha, warnings, CRITERION, risk));
  }

  /** The choice, or the nearest one in the user's range. */
  static Choice limited(Search search, Choice choice) {
    Range limits = search.isLimited() ? search.range() : null;
    if (limits == null || limits.contains(choice.alpha())) {
      return choice;
    }
    double alpha = limits.clamp(choice.alpha());
    Warning ended = search.ended("optimum", alpha, search.alphas(limits, false));
    return new Choice(alpha, List.of(ended), choice.criterion(), choice.curve());
  }

  /** What Mallows' estimate of the error in the fitted data adds to the misfit, plus the margin. */
  static double price(double freedom) {
    return 2 * freedom + MARGIN * Math.sqrt(Math.max(0, freedom));
  }

  private static Warning unsure(boolean tookDataAsExact) {
    return Kind.NO_NOISE_FLOOR.warning(
        "auto: the data show no floor of noise, so %s. If you know the noise, say so: alpha = discrepancy(level = 0.01).",
        tookDataAsExact
            ? "they were taken as all but exact"
            : "alpha was put where the solution changes least");
  }

  @Override
  public String toString() {
    return "auto";
  }
}
