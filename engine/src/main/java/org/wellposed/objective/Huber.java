package org.wellposed.objective;

import java.util.Arrays;
import org.wellposed.linalg.Internal;

/** The sum of t^2 up to |t| = delta, and of 2 delta |t| - delta^2 beyond (Huber, 1964). */
@Internal
public record Huber(double delta) implements PiecewiseQuadratic {
  @Override
  public double value(double[] v) {
    return Arrays.stream(v)
        .map(Math::abs)
        .map(t -> t <= delta ? t * t : delta * (2 * t - delta))
        .sum();
  }

  @Override
  public void proximal(double[] v, double step, double[] z) {
    for (int i = 0; i < v.length; i++) {
      double shrunk = v[i] / (1 + 2 * step);
      z[i] = Math.abs(shrunk) <= delta ? shrunk : v[i] - Math.copySign(2 * step * delta, v[i]);
    }
  }

  @Override
  public double steepest() {
    return 2 * delta;
  }

  @Override
  public double curvature() {
    return 2;
  }
}
