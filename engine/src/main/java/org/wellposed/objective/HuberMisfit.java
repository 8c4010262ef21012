package org.wellposed.objective;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;

/**
 * {@link Huber}'s function of each weighted residual: squares up to delta, and magnitudes beyond.
 */
@Internal
public record HuberMisfit(double[] data, double @Nullable [] weights, double delta)
    implements Misfit {

  @Override
  public double value(double[] model) {
    return new Huber(delta).value(residual(model));
  }

  @Override
  public void proximal(double[] v, double step, double[] z) {
    for (int i = 0; i < v.length; i++) {
      double pull = 2 * step * squaredWeight(i);
      double most = 2 * step * delta * Math.sqrt(squaredWeight(i));
      z[i] = v[i] + Math.max(-most, Math.min(most, pull / (1 + pull) * (data[i] - v[i])));
    }
  }

  @Override
  public double squareWeight(double size) {
    return new LeastSquares(data, weights).squareWeight(size);
  }

  @Override
  public double[] descent(double[] model) {
    return weigh(
        Arrays.stream(residual(model)).map(r -> Math.max(-delta, Math.min(delta, r))).toArray());
  }

  @Override
  public double[] curvature(double[] model, double damping) {
    double[] r = residual(model);
    return Vectors.of(
        r.length,
        i -> squaredWeight(i) * (Math.abs(r[i]) <= delta ? 1 : damping * delta / Math.abs(r[i])));
  }

  @Override
  public Misfit with(double[] otherData, double @Nullable [] otherWeights) {
    return new HuberMisfit(otherData, otherWeights, delta);
  }
}
