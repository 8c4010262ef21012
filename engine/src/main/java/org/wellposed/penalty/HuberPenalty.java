package org.wellposed.penalty;

import org.wellposed.linalg.Checks;
import org.wellposed.objective.Huber;
import org.wellposed.objective.Term;

/** The sum of Huber's function of A f, with A the operator of a quadratic penalty. */
record HuberPenalty(Penalty base, double delta) implements Penalty {
  HuberPenalty {
    Checks.require(
        delta > 0 && Double.isFinite(delta),
        "huber: delta must be above 0 and finite, but was %s. It is the size of A f from which"
            + " magnitudes take over from squares; for magnitudes alone, use l1.",
        delta);
  }

  @Override
  public Regularizer on(Setting setting) {
    return base.on(setting)
        .requireQuadratic("huber", base)
        .map(t -> new Term(t.weight(), t.operator(), new Huber(delta / Math.sqrt(t.weight()))));
  }

  @Override
  public String toString() {
    return Checks.message("huber(%s, %s)", base, delta);
  }
}
