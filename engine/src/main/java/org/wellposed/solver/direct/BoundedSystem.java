package org.wellposed.solver.direct;

import java.util.Arrays;
import java.util.function.Supplier;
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

/**
 * The matrices of |C f - d|^2 + alpha |A f|^2 for a compressed kernel C, which all alphas and all
 * sets of data share, and its Hessian among the unknowns that no bound holds.
 */
final class BoundedSystem {
  /** Rows of C whose squares add up to this share of the Hessian's least eigenvalue are left out of it. */
  private static final double FAINT = 1e-4;

  final Matrix kernel;
  final Operator penalty;
  private final double[] rowSquares;
  private final Lazy<Matrix> kernelGram;
  private final Lazy<Matrix> penaltyGram;
  private final Lazy<Matrix> penaltyTriangle;

  /** The inverse of the Hessian among some unknowns, and the rows of C that count in it. */
  record FreeInverse(UnaryOperator<Matrix> onRows, Supplier<Matrix> kernel) {}

  BoundedSystem(Matrix kernel, Operator penalty) {
    this.kernel = kernel;
    this.penalty = penalty;
    rowSquares = Vectors.of(kernel.rows(), i -> Vectors.squaredNorm(kernel.row(i)));
    kernelGram = new Lazy<>(() -> kernel.transposeTimes(kernel));
    penaltyGram = new Lazy<>(() -> Matrix.ofRows(kernel.columns(), j -> {
      double[] unit = new double[kernel.columns()];
      unit[j] = 1;
      return penalty.adjointTimes(penalty.times(unit));
    }));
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

  /** Minus half the gradient. */
  double[] descent(double[] data, double alpha, double[] f) {
    double[] descent = kernel.transposeTimes(Vectors.minus(data, kernel.times(f)));
    Vectors.addScaled(descent, -alpha, penalty.adjointTimes(penalty.times(f)));
    return descent;
  }

  /** The columns of C for some unknowns. */
  Matrix columns(int[] free) {
    return kernel.select(IntStream.range(0, kernel.rows()).toArray(), free);
  }

  /**
   * By a Cholesky factor. Under the identity that may be of the smaller matrix C C' + alpha I, by
   * Woodbury's formula, as in the method of Butler, Reeds and Dawson (1981).
   */
  FreeInverse inverse(int[] free, double alpha) {
    boolean identity = penalty instanceof Identity;
    int[] rows = IntStream.range(0, rowSquares.length).filter(i -> !identity || rowSquares[i] * rowSquares.length > FAINT * alpha).toArray();
    Lazy<Matrix> c = new Lazy<>(() -> kernel.select(rows, free));
    if (identity && rows.length > 0 && 2 * rows.length < free.length) {
      Cholesky small = factorized(c.get().timesTranspose(c.get()), alpha);
      Operator product = new Dense(c.get());
      return new FreeInverse(b -> {
        double[] taken = product.adjointTimesRows(small.solveRows(product.timesRows(b))).array();
        return Matrix.wrap(b.rows(), free.length, Vectors.scaled(1 / alpha, Vectors.minus(b.array(), taken)));
      }, c);
    }
    Matrix hessian = 2 * rows.length < kernel.columns() ? c.get().transposeTimes(c.get()) : kernelGram.get().select(free, free);
    if (!identity) {
      Vectors.addScaled(hessian.array(), alpha, penaltyGram.get().select(free, free).array());
    }
    return new FreeInverse(factorized(hessian, identity ? alpha : 0)::solveRows, c);
  }

  private static Cholesky factorized(Matrix gram, double shift) {
    for (int i = 0; i < gram.rows(); i++) {
      gram.set(i, i, gram.get(i, i) + shift);
    }
    return Cholesky.of(gram, Vectors.EPSILON);
  }
}
