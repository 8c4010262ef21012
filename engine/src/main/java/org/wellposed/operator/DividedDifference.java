package org.wellposed.operator;

import java.util.Arrays;
import org.wellposed.linalg.Internal;

/**
 * Derivatives of some order on a line with any distinct x: Newton's divided differences, times the
 * factorial of the order. On an even grid they are the differences over a power of the step.
 */
@Internal
public record DividedDifference(double[] x, int order) implements Operator {
  @Override
  public int rows() {
    return x.length - order;
  }

  @Override
  public int columns() {
    return x.length;
  }

  @Override
  public void apply(double[] f, double[] y) {
    double[] work = f.clone();
    for (int k = 1; k <= order; k++) {
      for (int i = 0; i < x.length - k; i++) {
        work[i] = (work[i + 1] - work[i]) * (k / (x[i + k] - x[i]));
      }
    }
    System.arraycopy(work, 0, y, 0, y.length);
  }

  @Override
  public void applyAdjoint(double[] y, double[] f) {
    System.arraycopy(y, 0, f, 0, y.length);
    for (int k = order; k >= 1; k--) {
      double before = 0;
      for (int i = 0; i <= x.length - k; i++) {
        double here = i < x.length - k ? f[i] * (k / (x[i + k] - x[i])) : 0;
        f[i] = before - here;
        before = here;
      }
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof DividedDifference that
        && order == that.order
        && Arrays.equals(x, that.x);
  }

  @Override
  public int hashCode() {
    return 31 * order + x.length;
  }
}
