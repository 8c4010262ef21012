package org.wellposed.solver.direct;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Qr;
import org.wellposed.linalg.Svd;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Operator;
import org.wellposed.solver.Uniqueness;

/**
 * The generalized singular value decomposition of a kernel K and a penalty A, largest value first
 * and without the modes that K sends below rounding.
 *
 * @param gains the squared generalized singular values; infinite where A is blind
 * @param left orthonormal vectors of data, one row for each mode
 * @param right for each mode, the row x with K x equal to its left vector; the A x are orthogonal
 */
record Gsvd(double[] gains, Matrix left, Matrix right) {
  /** Above this cosine, a mode is told from its neighbours better by its sine. */
  private static final double EQUAL_ANGLE = Math.sqrt(0.5);

  /** A sine passes through two decompositions, and gathers up to this many times the rounding. */
  private static final double BLIND = 16;

  static Gsvd of(Matrix kernel, Operator penalty) {
    Uniqueness.requireUsableKernel(kernel);
    Progress.report("factorizing", Double.NaN);
    return penalty instanceof Identity ? standard(kernel) : general(kernel, penalty);
  }

  private static Gsvd standard(Matrix kernel) {
    Svd svd = Svd.ifWellConditioned(kernel).orElseGet(() -> Svd.of(kernel));
    double[] values = svd.values();
    double rounding = rounding(kernel) * values[0];
    return sorted(
        Vectors.of(values.length, i -> values[i] > rounding ? values[i] * values[i] : 0),
        values,
        svd.u().transpose(),
        svd.vt());
  }

  /** QR of K above A, then Van Loan's cosine-sine decomposition of the two parts of Q. */
  private static Gsvd general(Matrix kernel, Operator penalty) {
    int m = kernel.rows();
    int n = kernel.columns();
    Memory.requireMatrices(
        8, m + penalty.rows(), n, "Factorizing the kernel with its penalty", "Use a smaller n.");
    Stack stack = Stack.of(kernel, penalty.toMatrix());
    Matrix top = stack.qr().q().block(0, m, 0, n);
    Matrix bottom = stack.qr().q().block(m, m + penalty.rows(), 0, n);
    Progress.report("factorizing", Double.NaN);

    Svd svd = Svd.of(top);
    double[] cosines = svd.values();
    double[] sines = Vectors.of(cosines.length, i -> complement(cosines[i]));
    Matrix left = svd.u().transpose();
    Matrix directions = svd.vt();
    int steep = (int) Arrays.stream(cosines).filter(c -> c > EQUAL_ANGLE).count();
    if (steep > 0) {
      Matrix leading = directions.block(0, steep, 0, n);
      Svd second = Svd.of(padded(bottom.timesTranspose(leading), steep));
      Matrix turned = second.vt().times(leading);
      Matrix images = turned.timesTranspose(top);
      for (int i = 0; i < steep; i++) {
        sines[i] = second.values()[i];
        cosines[i] = complement(sines[i]);
        for (int j = 0; j < m; j++) {
          left.set(i, j, images.get(i, j) / cosines[i]);
        }
      }
      System.arraycopy(turned.array(), 0, directions.array(), 0, steep * n);
    }

    Matrix right = stack.qr().solveR(directions.transpose()).transpose();
    double[] gains = new double[cosines.length];
    for (int i = 0; i < gains.length; i++) {
      double rounding = rounding(kernel) * stack.size() * Vectors.norm(right.row(i));
      double value = stack.balance() * cosines[i] / sines[i];
      gains[i] =
          sines[i] <= BLIND * rounding && i < steep
              ? Double.POSITIVE_INFINITY
              : cosines[i] <= rounding && i >= steep ? 0 : value * value;
    }
    return sorted(gains, cosines, left, right);
  }

  private static double complement(double cosine) {
    return Math.sqrt(Math.max(0, (1 - cosine) * (1 + cosine)));
  }

  private static double rounding(Matrix kernel) {
    return Math.sqrt(kernel.rows() + kernel.columns()) * Vectors.EPSILON;
  }

  /** With rows of zeros below, so that a thin SVD has a right vector for every column. */
  private static Matrix padded(Matrix a, int rows) {
    return a.rows() >= rows
        ? a
        : Matrix.wrap(rows, a.columns(), Arrays.copyOf(a.array(), rows * a.columns()));
  }

  private static Gsvd sorted(double[] gains, double[] lengths, Matrix left, Matrix right) {
    int[] order =
        IntStream.range(0, gains.length)
            .filter(i -> gains[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -gains[i]))
            .mapToInt(i -> i)
            .toArray();
    return new Gsvd(
        Vectors.of(order.length, i -> gains[order[i]]),
        left.select(order, IntStream.range(0, left.columns()).toArray()),
        Matrix.of(
            order.length, right.columns(), (i, j) -> right.get(order[i], j) / lengths[order[i]]));
  }

  /**
   * The QR factorization of K above a multiple of A of the same size.
   *
   * @param balance that multiple
   * @param size an estimate of K's norm
   */
  private record Stack(Qr qr, double balance, double size) {
    static Stack of(Matrix kernel, Matrix penalty) {
      double size = largestSingularValue(kernel);
      double penaltySize = largestSingularValue(penalty);
      double balance = penaltySize == 0 ? 1 : size / penaltySize;
      Qr qr = Qr.of(kernel.above(balance, penalty));
      Uniqueness.require(qr, kernel);
      return new Stack(qr, balance, size);
    }

    /** A few steps of the power method from the heaviest row: enough for the magnitude. */
    private static double largestSingularValue(Matrix a) {
      double[] x =
          IntStream.range(0, a.rows())
              .mapToObj(a::row)
              .max(Comparator.comparingDouble(Vectors::norm))
              .orElseThrow();
      double value = Vectors.norm(x);
      for (int step = 0; step < 3 && value > 0; step++) {
        Vectors.scale(x, 1 / Vectors.norm(x));
        double[] y = a.times(x);
        value = Vectors.norm(y);
        Vectors.scale(y, 1 / value);
        x = a.transposeTimes(y);
      }
      return value;
    }
  }
}
