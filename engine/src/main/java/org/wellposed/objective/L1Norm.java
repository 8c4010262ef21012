package org.wellposed.objective;

import java.util.Arrays;
import org.wellposed.linalg.Internal;

/** The sum of the magnitudes. Its proximal map is soft thresholding. */
@Internal
public record L1Norm() implements PiecewiseQuadratic {
  @Override
  public double value(double[] v) {
    return Arrays.stream(v).map(Math::abs).sum();
  }

  @Override
  public void proximal(double[] v, double step, double[] z) {
    for (int i = 0; i < v.length; i++) {
      z[i] = v[i] > step ? v[i] - step : v[i] < -step ? v[i] + step : 0;
    }
  }

  @Override
  public double steepest() {
    return 1;
  }

  @Override
  public double curvature() {
    return Double.POSITIVE_INFINITY;
  }
}
