package org.wellposed.solver.direct;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.wellposed.linalg.Cholesky;
import org.wellposed.linalg.Lazy;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Qr;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Dense;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Operator;

/** A system whose kernel is a stored matrix C, with as few rows as its compression leaves. */
final class StoredSystem implements BoundedSystem {
  /**
   * Rows of C whose squares add up to this share of the Hessian's least eigenvalue are left out of
   * it.
   */
  private static final double FAINT = 1e-2;

  private final Matrix kernel;
  private final Matrix columns;
  private final Operator penalty;
  private final double[] rowSquares;
  private final Lazy<Matrix> kernelGram;
  private final Lazy<Matrix> penaltyGram;
  private final Lazy<Matrix> penaltyTriangle;

  StoredSystem(Matrix kernel, Operator penalty) {
    this.kernel = kernel;
    columns = kernel.transpose();
    this.penalty = penalty;
    rowSquares = Vectors.of(kernel.rows(), i -> Vectors.squaredNorm(kernel.row(i)));
    kernelGram = new Lazy<>(() -> kernel.transposeTimes(kernel));
    penaltyGram =
        new Lazy<>(
            () -> Matrix.ofRows(kernel.columns(), j -> BoundedSystem.gramColumn(penalty, j)));
    penaltyTriangle = new Lazy<>(() -> Qr.triangle(penalty.toMatrix()));
  }

  /** A matrix R with |R f| = |A f|, and no more rows than columns. */
  Matrix penaltyTriangle() {
    return penaltyTriangle.get();
  }

  /** The alpha at which both terms are about equally large. */
  double balance() {
    double ofPenalty = penalty instanceof Identity ? 1 : Vectors.maxAbs(penaltyGram.get().array());
    return Arrays.stream(rowSquares).sum() / ofPenalty;
  }

  Matrix kernel() {
    return kernel;
  }

  @Override
  public int capacity() {
    return kernel.columns();
  }

  /** Most unknowns are held at zero, and their columns are passed over. */
  @Override
  public double[] descent(double[] data, double alpha, double[] f) {
    double[] entries = columns.array();
    double[] residual = data.clone();
    for (int j = 0; j < f.length; j++) {
      double value = f[j];
      for (int i = 0, start = j * residual.length; value != 0 && i < residual.length; i++) {
        residual[i] -= value * entries[start + i];
      }
    }
    double[] descent = columns.times(residual);
    Vectors.addScaled(descent, -alpha, penalty.adjointTimes(penalty.times(f)));
    return descent;
  }

  @Override
  public Matrix root(int[] free, double alpha) {
    return kernel.select(rows(alpha), free);
  }

  private int[] rows(double alpha) {
    double least = penalty instanceof Identity ? FAINT * alpha / rowSquares.length : 0;
    return IntStream.range(0, rowSquares.length)
        .filter(i -> i == 0 || rowSquares[i] > least)
        .toArray();
  }

  /**
   * By a Cholesky factor. Under the identity that may be of the smaller matrix C C' + alpha I, by
   * Woodbury's formula, as in the method of Butler, Reeds and Dawson (1981).
   */
  @Override
  public UnaryOperator<Matrix> inverse(int[] free, double alpha) {
    boolean identity = penalty instanceof Identity;
    int rows = rows(alpha).length;
    if (identity && 2 * rows < free.length) {
      Matrix c = root(free, alpha);
      Cholesky small = factorized(c.timesTranspose(c), alpha);
      Operator product = new Dense(c);
      return b -> {
        double[] taken = product.adjointTimesRows(small.solveRows(product.timesRows(b))).array();
        return Matrix.wrap(
            b.rows(), free.length, Vectors.scaled(1 / alpha, Vectors.minus(b.array(), taken)));
      };
    }
    Matrix c = 2 * rows < kernel.columns() ? root(free, alpha) : null;
    Matrix hessian = c != null ? c.transposeTimes(c) : kernelGram.get().select(free, free);
    if (!identity) {
      Vectors.addScaled(hessian.array(), alpha, penaltyGram.get().select(free, free).array());
    }
    return factorized(hessian, identity ? alpha : 0)::solveRows;
  }

  private static Cholesky factorized(Matrix gram, double shift) {
    for (int i = 0; i < gram.rows(); i++) {
      gram.set(i, i, gram.get(i, i) + shift);
    }
    return Cholesky.of(gram, Vectors.EPSILON);
  }
}
