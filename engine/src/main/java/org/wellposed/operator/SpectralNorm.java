package org.wellposed.operator;

import java.util.ArrayList;
import java.util.List;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.SymmetricEigen;
import org.wellposed.linalg.Vectors;
import org.wellposed.signal.NormalStream;

/**
 * The largest singular value of an operator, by Golub and Kahan's (1965) bidiagonalization. It is
 * exact where that value stands apart, and up to about 1e-5 too low among many close ones.
 */
final class SpectralNorm {
  private static final int MOST_STEPS = 256;
  private static final double SETTLED = 1e-10;

  private SpectralNorm() {}

  static double of(Operator a) {
    if (a instanceof Convolution blur && blur.hasExactModes()) {
      return Vectors.maxAbs(blur.modes().singularValues());
    }
    double[] v = new NormalStream(1).next(a.columns());
    Vectors.scale(v, 1 / Vectors.norm(v));
    double[] before = new double[a.rows()];
    double last = 0;
    double norm = 0;
    List<Double> entries = new ArrayList<>();
    // Products with A and its adjoint take turns, and each gives one entry of the bidiagonal.
    for (int half = 1; half <= 2 * MOST_STEPS; half++) {
      Progress.report("finding the norm", Double.NaN);
      double[] next = half % 2 == 1 ? a.times(v) : a.adjointTimes(v);
      Vectors.addScaled(next, -last, before);
      last = Vectors.norm(next);
      entries.add(last);
      boolean exhausted = last <= SETTLED * entries.get(0);
      if (exhausted || (half >= 8 && Integer.bitCount(half) == 1)) {
        double earlier = norm;
        norm = largest(entries);
        if (exhausted || norm - earlier <= SETTLED * norm) {
          break;
        }
      }
      before = v;
      v = Vectors.scaled(1 / last, next);
    }
    return norm;
  }

  /**
   * The singular values of a bidiagonal are the eigenvalues of its entries beside a zero diagonal.
   */
  private static double largest(List<Double> entries) {
    int size = entries.size() + 1;
    return Vectors.maxAbs(
        SymmetricEigen.valuesOf(
            Matrix.of(
                size, size, (i, j) -> Math.abs(i - j) == 1 ? entries.get(Math.min(i, j)) : 0)));
  }
}
