package org.wellposed.solver;

import org.wellposed.linalg.Internal;

/** A {@link Family}'s answer at one alpha. Callers do not change the arrays that it returns. */
@Internal
public interface Fit {
  /** The solution. */
  double[] solution();

  /** The solution, to no more accuracy than a search for alpha needs. */
  default double[] estimate() {
    return solution();
  }

  /** W (g - K f). */
  double[] residual();

  /** The norm of the residual. */
  double residualNorm();

  /** The square root of what alpha multiplies: |A f| for a quadratic penalty. */
  double penaltyNorm();

  /** The trace of the derivative of the fitted data with respect to the data. */
  double degreesOfFreedom();

  /** How the computation of the solution ended. */
  Stop stop();
}
