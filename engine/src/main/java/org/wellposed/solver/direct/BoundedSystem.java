package org.wellposed.solver.direct;

import java.util.function.UnaryOperator;
import org.wellposed.linalg.Matrix;
import org.wellposed.operator.Operator;

/**
 * What all alphas and all sets of data share of |K f - g|^2 + alpha |A f|^2: its Hessian among the
 * unknowns that no bound holds.
 */
interface BoundedSystem {

  /** The most unknowns that may be free. */
  int capacity();

  /** The product of each row of a matrix with the inverse of the Hessian among some unknowns. */
  UnaryOperator<Matrix> inverse(int[] free, double alpha);

  /** A matrix C for which C'C is K'K among them, as far as it counts beside the penalty. */
  Matrix root(int[] free, double alpha);

  /** Minus half the gradient. */
  double[] descent(double[] data, double alpha, double[] f);

  /** Column j of an operator's Gram matrix. */
  static double[] gramColumn(Operator a, int j) {
    double[] unit = new double[a.columns()];
    unit[j] = 1;
    return a.adjointTimes(a.times(unit));
  }
}
