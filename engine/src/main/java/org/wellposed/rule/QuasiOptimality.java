package org.wellposed.rule;

import java.util.Arrays;
import org.wellposed.linalg.Vectors;
import org.wellposed.solver.Family;
import org.wellposed.solver.Fit;

/** The alpha at which the solution changes least (Tikhonov and Glasko, 1965). */
record QuasiOptimality() implements Criterion {
  @Override
  public Choice choose(Search search) {
    Family family = search.family();
    double[] alphas = search.alphas(search.range(), search.isCheap());
    // Under magnitudes the solution stops changing altogether at large alphas, so start below
    // those.
    int start = 0;
    if (!search.candidates().objective().isQuadratic() && !search.isLimited()) {
      double before = 0;
      for (; start < alphas.length - 3; start++) {
        Fit fit = family.at(alphas[start]);
        double change = family.sensitivity(alphas[start]);
        if (change < before && before > 1e-3 * Vectors.norm(fit.estimate())) {
          break;
        }
        before = change;
      }
      start = Math.max(0, start - 1);
    }
    return search.minimum(
        "change of the solution",
        family::sensitivity,
        Arrays.copyOfRange(alphas, start, alphas.length));
  }

  @Override
  public String toString() {
    return "quasiOptimality";
  }
}
