package org.wellposed.operator;

import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Progress;

/**
 * A linear map: a shape, a forward and an adjoint product. Immutable, and safe for many threads.
 */
@Internal
public interface Operator {
  /** The length of a result. */
  int rows();

  /** The length of an argument. */
  int columns();

  /** Overwrites y, which is not x, with this operator times x. */
  void apply(double[] x, double[] y);

  /** Overwrites x, which is not y, with the adjoint times y. */
  void applyAdjoint(double[] y, double[] x);

  /** This operator times x, as a new array. */
  default double[] times(double[] x) {
    double[] y = new double[rows()];
    apply(x, y);
    return y;
  }

  /** The adjoint times y, as a new array. */
  default double[] adjointTimes(double[] y) {
    double[] x = new double[columns()];
    applyAdjoint(y, x);
    return x;
  }

  /** Its products with the rows of a matrix, as rows. */
  default Matrix timesRows(Matrix xs) {
    return Matrix.ofRows(xs.rows(), k -> times(xs.row(k)));
  }

  /** The adjoint's products with the rows of a matrix, as rows. */
  default Matrix adjointTimesRows(Matrix ys) {
    return Matrix.ofRows(ys.rows(), k -> adjointTimes(ys.row(k)));
  }

  /** The same map, or a close one that costs O(n) to apply where this one costs much more. */
  default Operator approximation() {
    return this;
  }

  /** Whether it is stored entry by entry, so that factorizing it loses no structure. */
  default boolean isDense() {
    return false;
  }

  /** The dense matrix, which the caller must not change; refused if it cannot fit in memory. */
  default Matrix toMatrix() {
    Memory.requireMatrices(
        2,
        rows(),
        columns(),
        "The operator's matrix",
        "Solving does not need it; to look at it, use a smaller n.");
    Matrix transpose = Matrix.zeros(/* rows= */ columns(), /* columns= */ rows());
    double[] unit = new double[columns()];
    double[] column = new double[rows()];
    for (int j = 0; j < columns(); j++) {
      Progress.report("forming a matrix", (double) j / columns());
      unit[j] = 1;
      apply(unit, column);
      unit[j] = 0;
      System.arraycopy(column, 0, transpose.array(), j * rows(), rows());
    }
    return transpose.transpose();
  }
}
