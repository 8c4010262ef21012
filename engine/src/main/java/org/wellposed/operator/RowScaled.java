package org.wellposed.operator;

import java.util.Arrays;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;

/** An operator with each row multiplied by a factor: diag(factors) times the inner one. */
@Internal
public record RowScaled(double[] factors, Operator inner) implements Operator {
  /** A multiple of an operator. */
  public static Operator of(double factor, Operator inner) {
    return factor == 1 ? inner : new RowScaled(Vectors.of(inner.rows(), i -> factor), inner);
  }

  /** Whether all factors are the same. */
  public boolean isUniform() {
    return Arrays.stream(factors).allMatch(factor -> factor == factors[0]);
  }

  @Override
  public int rows() {
    return inner.rows();
  }

  @Override
  public int columns() {
    return inner.columns();
  }

  @Override
  public void apply(double[] x, double[] y) {
    inner.apply(x, y);
    for (int i = 0; i < y.length; i++) {
      y[i] *= factors[i];
    }
  }

  @Override
  public void applyAdjoint(double[] y, double[] x) {
    inner.applyAdjoint(Vectors.times(factors, y), x);
  }

  @Override
  public Matrix timesRows(Matrix xs) {
    return scaledColumns(inner.timesRows(xs));
  }

  @Override
  public Matrix adjointTimesRows(Matrix ys) {
    return inner.adjointTimesRows(scaledColumns(ys));
  }

  private Matrix scaledColumns(Matrix a) {
    return Matrix.ofRows(a.rows(), k -> Vectors.times(factors, a.row(k)));
  }

  @Override
  public Operator approximation() {
    return new RowScaled(factors, inner.approximation());
  }

  @Override
  public boolean isDense() {
    return inner.isDense();
  }

  @Override
  public Matrix toMatrix() {
    Matrix plain = inner.toMatrix();
    return Matrix.of(rows(), columns(), (i, j) -> factors[i] * plain.get(i, j));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof RowScaled that
        && inner.equals(that.inner)
        && Arrays.equals(factors, that.factors);
  }

  @Override
  public int hashCode() {
    return inner.hashCode();
  }
}
