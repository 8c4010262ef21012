package org.wellposed.operator;

import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Matrix;

/** A matrix with no structure to exploit. */
@Internal
public record Dense(Matrix matrix) implements Operator {
  @Override
  public int rows() {
    return matrix.rows();
  }

  @Override
  public int columns() {
    return matrix.columns();
  }

  @Override
  public void apply(double[] x, double[] y) {
    System.arraycopy(matrix.times(x), 0, y, 0, rows());
  }

  @Override
  public void applyAdjoint(double[] y, double[] x) {
    System.arraycopy(matrix.transposeTimes(y), 0, x, 0, columns());
  }

  @Override
  public boolean isDense() {
    return true;
  }

  @Override
  public Matrix toMatrix() {
    return matrix;
  }

  @Override
  public Matrix timesRows(Matrix xs) {
    return xs.rows() == 1 ? Operator.super.timesRows(xs) : xs.timesTranspose(matrix);
  }

  @Override
  public Matrix adjointTimesRows(Matrix ys) {
    return ys.rows() == 1 ? Operator.super.adjointTimesRows(ys) : ys.times(matrix);
  }
}
