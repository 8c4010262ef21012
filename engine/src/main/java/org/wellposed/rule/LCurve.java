package org.wellposed.rule;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;
import org.wellposed.solver.Family;
import org.wellposed.solver.Fit;

/** The corner of the curve of log penalty norm against log residual norm (Hansen, 1992). */
record LCurve() implements Criterion {
  private static final double STEP = 1e-3;

  @Override
  public Choice choose(Search search) {
    Family family = search.family();
    double[] alphas = search.alphas(search.range(), search.isCheap());
    Choice choice =
        search.candidates().isSmooth()
            ? greatestCurvature(search, alphas)
            : greatestTriangle(family, alphas);
    boolean found = choice.warnings().isEmpty() && choice.curve().applyAsDouble(choice.alpha()) > 0;
    return choice.withWarnings(
        found ? List.of() : List.of(search.ended("corner", choice.alpha(), alphas)));
  }

  private static Choice greatestCurvature(Search search, double[] alphas) {
    Family family = search.family();
    boolean minimizes = family.equals(search.candidates().noise().linear());
    DoubleUnaryOperator curvature =
        alpha -> minimizes ? curvature(family, alpha) : measuredCurvature(family, alpha);
    // Only a convex stretch may end the walk of a costly family.
    DoubleUnaryOperator sought =
        alpha -> {
          double value = curvature.applyAsDouble(alpha);
          return value > 0 || search.isCheap() ? -value : 0;
        };
    return search.minimum("", sought, alphas).showing("curvature of the L-curve", curvature);
  }

  /** At a minimizer the curve's slope is known from the norms, so one derivative is enough. */
  static double curvature(Family family, double alpha) {
    double slope =
        Math.pow(family.at(alpha).residualNorm() / family.at(alpha).penaltyNorm(), 2) / alpha;
    double growth =
        Math.log(
                family.at(alpha * Math.exp(-STEP)).penaltyNorm()
                    / family.at(alpha * Math.exp(STEP)).penaltyNorm())
            / STEP;
    return growth < 1e-10
        ? Double.NaN
        : 2 * slope * (slope / growth - 1 - slope) / Math.pow(1 + slope * slope, 1.5);
  }

  /** That of the circle through three close points, for a filter whose slope is not known. */
  private static double measuredCurvature(Family family, double alpha) {
    Fit[] fits = {
      family.at(alpha * Math.exp(-10 * STEP)),
      family.at(alpha),
      family.at(alpha * Math.exp(10 * STEP))
    };
    double[] x = Vectors.of(2, i -> Math.log(fits[i + 1].residualNorm() / fits[i].residualNorm()));
    double[] y = Vectors.of(2, i -> Math.log(fits[i + 1].penaltyNorm() / fits[i].penaltyNorm()));
    double chord = Math.hypot(x[0] + x[1], y[0] + y[1]);
    return chord < 1e-7
        ? Double.NaN
        : 2
            * (x[0] * y[1] - x[1] * y[0])
            / (Math.hypot(x[0], y[0]) * Math.hypot(x[1], y[1]) * chord);
  }

  /**
   * A curve of few points, or with kinks, has no curvature to trust. Its corner is the point that
   * spans the largest convex triangle with one point before it and one after.
   */
  private static Choice greatestTriangle(Family family, double[] alphas) {
    double[] x = new double[alphas.length];
    double[] y = new double[alphas.length];
    for (int i = 0; i < alphas.length; i++) {
      Progress.report("choosing alpha", (double) i / alphas.length);
      x[i] = Math.log(family.at(alphas[i]).residualNorm());
      y[i] = Math.log(family.at(alphas[i]).penaltyNorm());
    }
    DoubleUnaryOperator area =
        alpha -> {
          double u = Math.log(family.at(alpha).residualNorm());
          double v = Math.log(family.at(alpha).penaltyNorm());
          double greatest = 0;
          for (int i = 0; i < alphas.length && alphas[i] > alpha; i++) {
            for (int k = alphas.length - 1; alphas[k] < alpha; k--) {
              double twice = (v - y[i]) * (x[k] - u) - (u - x[i]) * (y[k] - v);
              greatest = Double.isFinite(twice) ? Math.max(greatest, twice / 2) : greatest;
            }
          }
          return greatest;
        };
    double[] areas = Vectors.of(alphas.length, i -> area.applyAsDouble(alphas[i]));
    int best = 0;
    for (int i = 0; i < areas.length; i++) {
      best = areas[i] > areas[best] ? i : best;
    }
    return new Choice(alphas[best], List.of(), "area at the L-curve's corner", area);
  }

  @Override
  public String toString() {
    return "lCurve";
  }
}
