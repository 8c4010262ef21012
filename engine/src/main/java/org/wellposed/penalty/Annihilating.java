package org.wellposed.penalty;

import static org.wellposed.linalg.Checks.message;
import static org.wellposed.linalg.Checks.require;

import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Term;
import org.wellposed.operator.Operator;
import org.wellposed.operator.PlusDiagonal;
import org.wellposed.operator.SymmetricOperator;
import org.wellposed.signal.Signal;
import org.wellposed.signal.Source;

/** A graph's Laplacian A plus the potential -(A f)_i / f_i, which puts f in its null space. */
record Annihilating(Penalty base, Source f) implements Penalty {
  /** Values below this share of the largest are zero but for rounding. */
  private static final double ROUNDING = 1e-13;

  @Override
  public Regularizer on(Setting setting) {
    require(
        !(base instanceof AdaptiveGraph),
        "annihilating: adaptiveGraph() finds by itself what should cost nothing. Leave annihilating"
            + " out, or give the known signal as the prior.");
    Regularizer plain = base.on(setting);
    require(
        plain.laplacian() != null
            && plain.terms().size() == 1
            && plain.terms().get(0).isQuadratic()
            && plain.terms().get(0).operator() instanceof SymmetricOperator,
        "annihilating: needs a graph penalty, but got %s. Use laplacian, similarityGraph or"
            + " graphLaplacian.",
        base);
    Operator laplacian = plain.terms().get(0).operator();
    Signal given = f.on(setting.solutionGrid(), "annihilating");
    require(
        given.channels() == 1,
        "annihilating: f has %s channels, but they share one graph. Give a grey image.",
        given.channels());
    double[] values = setting.margin().extend(given).array();
    double[] potential = laplacian.times(values);
    double zero = ROUNDING * Vectors.maxAbs(values);
    double zeroCost = ROUNDING * Vectors.maxAbs(potential);
    for (int i = 0; i < values.length; i++) {
      boolean vanishes = Math.abs(values[i]) <= zero;
      if (vanishes && Math.abs(potential[i]) > zeroCost) {
        throw new IllegalArgumentException(
            message(
                "annihilating: f is 0 at %s, where the potential would divide by it. Give an f"
                    + " that is nowhere 0, or make it the prior instead.",
                setting.grid().place(i)));
      }
      potential[i] = vanishes ? 0 : -potential[i] / values[i];
    }
    return plain.map(
        t -> new Term(t.weight(), new PlusDiagonal(laplacian, potential), t.functional()));
  }

  @Override
  public String toString() {
    return base + ".annihilating(" + f + ")";
  }
}
