package org.wellposed.linalg;

import org.bytedeco.openblas.global.openblas;

/** The Cholesky factorization of a dense, symmetric, positive semidefinite matrix. */
@Internal
public final class Cholesky {
  private final Matrix factor;

  private Cholesky(Matrix factor) {
    this.factor = factor;
  }

  /**
   * Raises the diagonal by the share {@code ridge} of itself, and further for as long as rounding
   * wipes out a pivot.
   */
  public static Cholesky of(Matrix matrix, double ridge) {
    int n = matrix.rows();
    Matrix factor = matrix.block(0, n, 0, n);
    for (int i = 0; i < n; i++) {
      factor.set(i, i, matrix.get(i, i) > 0 ? matrix.get(i, i) * (1 + ridge) : 1);
    }
    Lapack.expect((double) n * n * n / 3);
    int status = openblas.LAPACKE_dpotrf(Lapack.COLUMN_MAJOR, (byte) 'U', n, factor.array(), n);
    if (status > 0 && ridge < 1) {
      return of(matrix, 100 * ridge);
    }
    Lapack.check(status, "a Cholesky factorization");
    return new Cholesky(factor);
  }

  /** Whether all eigenvalues of a symmetric matrix exceed a number. */
  static boolean exceeds(Matrix matrix, double least) {
    int n = matrix.rows();
    double[] shifted = matrix.array().clone();
    for (int i = 0; i < n; i++) {
      shifted[i * n + i] -= least;
    }
    Lapack.expect((double) n * n * n / 3);
    return openblas.LAPACKE_dpotrf(Lapack.COLUMN_MAJOR, (byte) 'U', n, shifted, n) == 0;
  }

  /** Multiplies a vector by the inverse, in place. A call into LAPACK would copy the factor. */
  public void solve(double[] x) {
    int n = x.length;
    double[] lower = factor.array();
    for (int i = 0; i < n; i++) {
      x[i] = (x[i] - Vectors.dot(lower, i * n, x, 0, i)) / lower[i * n + i];
    }
    for (int i = n - 1; i >= 0; i--) {
      double value = x[i] / lower[i * n + i];
      x[i] = value;
      for (int j = 0; j < i; j++) {
        x[j] -= value * lower[i * n + j];
      }
    }
  }

  /** The inverse times each row of a matrix, as rows. */
  public Matrix solveRows(Matrix b) {
    int n = factor.rows();
    Matrix x = b.block(0, b.rows(), 0, n);
    if (b.rows() == 1) {
      solve(x.array());
      return x;
    }
    Lapack.expect(2.0 * n * n * b.rows());
    Lapack.check(
        openblas.LAPACKE_dpotrs(
            Lapack.COLUMN_MAJOR, (byte) 'U', n, b.rows(), factor.array(), n, x.array(), n),
        "a solution from a Cholesky factor");
    return x;
  }

  /** The upper triangle R for which the matrix is R'R. */
  public Matrix upper() {
    return Matrix.of(factor.rows(), factor.rows(), (i, j) -> i <= j ? factor.get(j, i) : 0);
  }
}
