package org.wellposed.solver.normal;

import java.util.List;
import org.wellposed.linalg.ConjugateGradients.Inverse;
import org.wellposed.solver.normal.NormalEquations.Weight;

/** The Gram matrices A'A of some operators, stored so that their weighted sum can be factorized. */
interface Grams {
  /** The share by which the diagonal is raised, against rounding. */
  double RIDGE = 1e-14;

  /** The inverse of the weighted sum. */
  Inverse inverse(List<Weight> weights);
}
