package org.wellposed.objective;

import java.util.Arrays;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;

/** The sum of the squares. */
@Internal
public record SquaredNorm() implements Functional {
  @Override
  public double value(double[] v) {
    return Vectors.squaredNorm(v);
  }

  @Override
  public void proximal(double[] v, double step, double[] z) {
    Arrays.setAll(z, i -> v[i] / (1 + 2 * step));
  }

  @Override
  public double squareWeight(double size) {
    return 1;
  }
}
