package org.wellposed.operator;

import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Matrix;

/** Leaves every vector as it is. */
@Internal
public record Identity(int rows) implements SymmetricOperator {
  @Override
  public void apply(double[] x, double[] y) {
    System.arraycopy(x, 0, y, 0, rows);
  }

  @Override
  public Matrix timesRows(Matrix xs) {
    return xs;
  }

  @Override
  public Matrix adjointTimesRows(Matrix ys) {
    return ys;
  }
}
