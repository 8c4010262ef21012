package org.wellposed.objective;

import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;

/**
 * The misfit |W (g - model)|^2.
 *
 * @param countVariance that of the weighted noise, if the data are counts and W is 1 over the root
 *     of their means; else 0
 */
@Internal
public record LeastSquares(double[] data, double @Nullable [] weights, double countVariance)
    implements Misfit {
  /** For noise of an unknown size. */
  public LeastSquares(double[] data, double @Nullable [] weights) {
    this(data, weights, 0);
  }

  @Override
  public double value(double[] model) {
    return Vectors.squaredNorm(residual(model));
  }

  @Override
  public void proximal(double[] v, double step, double[] z) {
    for (int i = 0; i < v.length; i++) {
      double pull = 2 * step * squaredWeight(i);
      z[i] = v[i] + pull / (1 + pull) * (data[i] - v[i]);
    }
  }

  @Override
  public double squareWeight(double size) {
    return weights == null ? 1 : Vectors.squaredNorm(weights) / weights.length;
  }

  @Override
  public double[] curvature(double[] model, double damping) {
    return Vectors.of(data.length, this::squaredWeight);
  }

  @Override
  public double[] descent(double[] model) {
    return weigh(residual(model));
  }

  @Override
  public Misfit with(double[] otherData, double @Nullable [] otherWeights) {
    return new LeastSquares(otherData, otherWeights, countVariance);
  }
}
