package org.wellposed.operator;

import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Matrix;

/** Applies right, then left. */
@Internal
public record Product(Operator left, Operator right) implements Operator {
  @Override
  public int rows() {
    return left.rows();
  }

  @Override
  public int columns() {
    return right.columns();
  }

  @Override
  public void apply(double[] x, double[] y) {
    left.apply(right.times(x), y);
  }

  @Override
  public void applyAdjoint(double[] y, double[] x) {
    right.applyAdjoint(left.adjointTimes(y), x);
  }

  @Override
  public boolean isDense() {
    return left.isDense() || right.isDense();
  }

  @Override
  public Matrix timesRows(Matrix xs) {
    return left.timesRows(right.timesRows(xs));
  }

  @Override
  public Matrix adjointTimesRows(Matrix ys) {
    return right.adjointTimesRows(left.adjointTimesRows(ys));
  }

  @Override
  public Matrix toMatrix() {
    return right.isDense()
        ? left.timesRows(right.toMatrix().transpose()).transpose()
        : Operator.super.toMatrix();
  }
}
