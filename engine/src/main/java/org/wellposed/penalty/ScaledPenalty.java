package org.wellposed.penalty;

import java.util.List;
import org.wellposed.linalg.Checks;

/** A multiple of a penalty. With a factor of 0 it has no terms, and drops out of a sum. */
record ScaledPenalty(double factor, Penalty base) implements Penalty {
  ScaledPenalty {
    Checks.require(
        factor >= 0 && Double.isFinite(factor),
        "penalty: the factor of %s must be finite and at least 0, but was %s. A negative one would"
            + " reward roughness, and leave no minimum.",
        base,
        factor);
  }

  @Override
  public Regularizer on(Setting setting) {
    return factor == 0
        ? new Regularizer(List.of(), null)
        : base.on(setting).map(term -> term.times(factor));
  }

  @Override
  public String toString() {
    return Checks.message(base instanceof SumPenalty ? "%s * (%s)" : "%s * %s", factor, base);
  }
}
