package org.wellposed.rule;

import java.util.ArrayList;
import java.util.List;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.noise.Posterior;
import org.wellposed.solver.Family;
import org.wellposed.solver.Range;

/**
 * The smoothest solution whose residual is no larger than the noise (Morozov, 1966).
 *
 * @param amount the noise's level or norm
 * @param safety the factor by which the residual may exceed it
 */
record Discrepancy(Told told, double amount, double safety) implements Criterion {
  static final double USUAL_SAFETY = 1.01;

  /** What the user says of the noise. */
  enum Told {
    NOTHING,
    LEVEL,
    NORM
  }

  Discrepancy {
    Checks.require(
        told == Told.NOTHING || (amount > 0 && Double.isFinite(amount)),
        "discrepancy: the noise's %s must be positive, but was %s. Leave it out to estimate it.",
        told == Told.LEVEL ? "level" : "norm",
        amount);
    Checks.require(
        safety > 0 && Double.isFinite(safety),
        "discrepancy: safety is a positive factor on the noise, such as 1.01, but was %s.",
        safety);
  }

  @Override
  public Choice choose(Search search) {
    Family family = search.family();
    List<Warning> warnings = new ArrayList<>();
    double noise = told == Told.LEVEL ? amount * Vectors.norm(search.data().array()) : amount;
    if (told == Told.NOTHING) {
      Posterior estimate = search.candidates().noise().posterior();
      noise = estimate.deviation() * Math.sqrt(search.observations());
      if (!estimate.isNoiseKnown()) {
        warnings.add(
            Kind.NO_NOISE_FLOOR.warning(
                "discrepancy: the data show no floor of noise, so its size is a guess. Give it, as in"
                    + " discrepancy(level = 0.01), or use auto."));
      }
    }
    double target = safety * noise;
    Range range = search.isCheap() ? search.widened(1e12, 1e12) : search.widened(1, 1e4);
    double alpha = search.firstZero(a -> family.at(a).residualNorm() - target, range);
    if (Double.isNaN(alpha)) {
      alpha = search.range().lower();
      warnings.add(
          Kind.NO_OPTIMUM.warning(
              "%s cannot be met: even the closest fit leaves a residual of %s, above the noise's %s."
                  + " That fit is returned, and may be all noise. Check the noise's size%s.",
              this, family.at(alpha).residualNorm(), target, rangeAdvice(search)));
    } else if (alpha == range.upper()
        && (!search.isCounted() || alpha < 1 || noise >= Vectors.norm(search.data().array()))) {
      warnings.add(
          Kind.NO_OPTIMUM.warning(
              "%s cannot be met: even the smoothest fit leaves a residual of only %s, below the"
                  + " noise's %s. That fit is returned%s. Check the noise's size%s.",
              this,
              family.at(alpha).residualNorm(),
              target,
              search.isLimited() || search.isCounted() ? "" : ": what the penalty ignores",
              rangeAdvice(search)));
    }
    return new Choice(
        alpha,
        warnings,
        "residual norm over the noise's",
        a -> family.at(a).residualNorm() / target);
  }

  private static String rangeAdvice(Search search) {
    return search.isLimited() ? ", or widen the range" : "";
  }

  @Override
  public String toString() {
    List<String> arguments = new ArrayList<>();
    if (told != Told.NOTHING) {
      arguments.add((told == Told.LEVEL ? "level = " : "norm = ") + Checks.number(amount));
    }
    if (safety != USUAL_SAFETY) {
      arguments.add("safety = " + Checks.number(safety));
    }
    return "discrepancy(" + String.join(", ", arguments) + ")";
  }
}
