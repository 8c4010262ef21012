package org.wellposed.penalty;

import org.wellposed.linalg.Checks;
import org.wellposed.objective.L1Norm;
import org.wellposed.objective.L21Norm;
import org.wellposed.objective.Term;
import org.wellposed.operator.Difference;
import org.wellposed.operator.Gradient;

/** The sum of |A f|, with A the operator of a quadratic penalty. */
record L1Penalty(Penalty base) implements Penalty {
  @Override
  public Regularizer on(Setting setting) {
    Checks.require(
        !base.equals(Penalties.derivative(1)) || setting.grid().size() > 1,
        "%s: needs at least 2 points, but the solution has 1. Use penalty = sparsity.",
        this);
    // The sum of the steps' magnitudes is the same on any grid.
    Setting own = base.equals(Penalties.derivative(1)) ? setting.silent() : setting;
    return base.on(own).requireQuadratic("l1", base).map(L1Penalty::magnitudes);
  }

  /** An image's first differences count by the gradient's length, which favours no direction. */
  private static Term magnitudes(Term square) {
    double weight = Math.sqrt(square.weight());
    return square.operator() instanceof Difference steps
            && steps.order() == 1
            && Math.min(steps.height(), steps.width()) > 1
        ? new Term(weight, new Gradient(steps.height(), steps.width(), false), new L21Norm())
        : new Term(weight, square.operator(), new L1Norm());
  }

  @Override
  public String toString() {
    return base.equals(Penalties.identity())
        ? "sparsity"
        : base.equals(Penalties.derivative(1)) ? "totalVariation" : "l1(" + base + ")";
  }
}
