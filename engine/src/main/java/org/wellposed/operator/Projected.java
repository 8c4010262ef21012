package org.wellposed.operator;

import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Qr;
import org.wellposed.linalg.Vectors;

/**
 * A kernel K less the part of its results that some free terms B explain: K - B G K, where G fits
 * the terms by weighted least squares. This is variable projection (Golub and Pereyra, 1973).
 *
 * @param terms B, with a row for each term
 * @param fit G
 */
@Internal
public record Projected(Operator inner, Matrix terms, Matrix fit) implements Operator {
  /** For terms that are independent under these weights. */
  public static Projected of(Operator inner, Matrix terms, double @Nullable [] weights) {
    double[] w = weights == null ? Vectors.of(inner.rows(), i -> 1) : weights;
    Qr qr = Qr.of(Matrix.ofRows(terms.rows(), k -> Vectors.times(w, terms.row(k))).transpose());
    Matrix solved = qr.solveR(qr.q().transpose());
    return new Projected(
        inner, terms, Matrix.ofRows(terms.rows(), k -> Vectors.times(w, solved.row(k))));
  }

  /** The same weighted kernel with nothing projected out, which keeps its structure. */
  public static Operator undone(Operator kernel) {
    return kernel instanceof RowScaled weighted && weighted.inner() instanceof Projected projected
        ? new RowScaled(weighted.factors(), projected.inner)
        : kernel instanceof Projected projected ? projected.inner : kernel;
  }

  /** What the terms leave of some data. */
  public double[] unexplained(double[] data) {
    return Vectors.minus(data, terms.transposeTimes(fit.times(data)));
  }

  private double[] transposed(double[] y) {
    return Vectors.minus(y, fit.transposeTimes(terms.times(y)));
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
    System.arraycopy(unexplained(inner.times(x)), 0, y, 0, y.length);
  }

  @Override
  public void applyAdjoint(double[] y, double[] x) {
    inner.applyAdjoint(transposed(y), x);
  }

  @Override
  public Matrix timesRows(Matrix xs) {
    Matrix whole = inner.timesRows(xs);
    return Matrix.ofRows(xs.rows(), k -> unexplained(whole.row(k)));
  }

  @Override
  public Matrix adjointTimesRows(Matrix ys) {
    return inner.adjointTimesRows(Matrix.ofRows(ys.rows(), k -> transposed(ys.row(k))));
  }

  @Override
  public Operator approximation() {
    return new Projected(inner.approximation(), terms, fit);
  }

  @Override
  public boolean isDense() {
    return inner.isDense();
  }

  @Override
  public Matrix toMatrix() {
    Matrix whole = inner.toMatrix();
    return Matrix.wrap(
        rows(),
        columns(),
        Vectors.minus(whole.array(), terms.transposeTimes(fit.times(whole)).array()));
  }
}
