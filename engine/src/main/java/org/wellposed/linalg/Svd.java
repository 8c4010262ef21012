package org.wellposed.linalg;

import java.util.Optional;
import org.bytedeco.openblas.global.openblas;

/** The singular value decomposition u diag(values) vt, largest value first. */
@Internal
public record Svd(Matrix u, double[] values, Matrix vt) {
  /** The thin decomposition: as many values as the matrix's shorter side. */
  public static Svd of(Matrix a) {
    int m = a.rows();
    int n = a.columns();
    int k = Math.min(m, n);
    Memory.requireMatrices(8, m, n, "The SVD of a dense matrix", "Use fewer points.");
    Svd svd = new Svd(Matrix.zeros(m, k), new double[k], Matrix.zeros(k, n));
    if (k > 0) {
      // Read by columns, the array is the transpose, whose factors are ours exchanged.
      Lapack.expect(8.0 * m * n * k);
      Lapack.check(
          openblas.LAPACKE_dgesdd(
              Lapack.COLUMN_MAJOR,
              (byte) 'S',
              n,
              m,
              a.array().clone(),
              n,
              svd.values,
              svd.vt.array(),
              n,
              svd.u.array(),
              k),
          "a singular value decomposition");
    }
    return svd;
  }

  /**
   * The same from the eigenvectors of A'A, in about half the time. Empty for a small or wide
   * matrix, and where the squares of its values span so much that fewer than eight digits would be
   * left.
   */
  public static Optional<Svd> ifWellConditioned(Matrix a) {
    int n = a.columns();
    if (n < 256 || a.rows() < n) {
      return Optional.empty();
    }
    Matrix gram = a.transposeTimes(a);
    if (!Cholesky.exceeds(gram, 1e-8 * Vectors.norm(gram.array()))) {
      return Optional.empty();
    }
    SymmetricEigen eigen = SymmetricEigen.of(gram);
    double[] values = Vectors.of(n, k -> Math.sqrt(eigen.values()[n - 1 - k]));
    Matrix vt = Matrix.ofRows(n, k -> eigen.vectors().row(n - 1 - k));
    return Optional.of(
        new Svd(
            a.timesTranspose(Matrix.ofRows(n, k -> Vectors.scaled(1 / values[k], vt.row(k)))),
            values,
            vt));
  }

  /** The number of values that stand above rounding. */
  public int rank() {
    int rank = 0;
    double rounding = Math.max(u.rows(), vt.columns()) * Vectors.EPSILON;
    while (rank < values.length && values[rank] > rounding * values[0]) {
      rank++;
    }
    return rank;
  }

  /** The Moore-Penrose inverse. */
  public Matrix pseudoInverse() {
    int rank = rank();
    return Matrix.of(vt.columns(), rank, (i, k) -> vt.get(k, i) / values[k])
        .timesTranspose(u.block(0, u.rows(), 0, rank));
  }
}
