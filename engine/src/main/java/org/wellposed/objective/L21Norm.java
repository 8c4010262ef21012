package org.wellposed.objective;

import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Parallel;

/**
 * The sum of the lengths of a field of vectors in the plane, listed as all first components and
 * then all second ones. Of an image's gradient, it is the isotropic total variation.
 */
@Internal
public record L21Norm() implements Functional {
  @Override
  public double value(double[] v) {
    int n = v.length / 2;
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += Math.sqrt(v[i] * v[i] + v[n + i] * v[n + i]);
    }
    return sum;
  }

  @Override
  public void proximal(double[] v, double step, double[] z) {
    int n = v.length / 2;
    Parallel.forRange(
        n,
        1 << 14,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double length = Math.sqrt(v[i] * v[i] + v[n + i] * v[n + i]);
            double kept = length > step ? 1 - step / length : 0;
            z[i] = kept * v[i];
            z[n + i] = kept * v[n + i];
          }
        });
  }

  @Override
  public double squareWeight(double size) {
    return 0.5 / size;
  }
}
