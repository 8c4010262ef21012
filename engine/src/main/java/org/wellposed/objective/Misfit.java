package org.wellposed.objective;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;

/** How far a model of the data lies from them, as a smooth functional of the model. */
@Internal
public interface Misfit extends Functional {
  /** The measured values. */
  double[] data();

  /** The diagonal of W, in which 0 masks a point; all 1 if missing. */
  double @Nullable [] weights();

  /** W (g - model). */
  default double[] residual(double[] model) {
    return weigh(Vectors.minus(data(), model));
  }

  /** Minus half the gradient. */
  double[] descent(double[] model);

  /**
   * Half the second derivatives: the squared weights of Newton's step. None is below a share, the
   * damping, of the one that reweighted least squares would take.
   */
  double[] curvature(double[] model, double damping);

  /** A model near which the misfit is well approximated by squares, as far as the data tell. */
  default double[] start() {
    return data();
  }

  /** The misfit with any hard wall rounded off, from a softness of 1 down to that of this one. */
  default Misfit softened(double softness) {
    return this;
  }

  /** The squares that have its slope and {@link #curvature} at a model. */
  default LeastSquares approximation(double[] model, double damping) {
    double[] squares = curvature(model, damping);
    double[] descent = descent(model);
    return new LeastSquares(
        Vectors.of(model.length, i -> squares[i] == 0 ? 0 : model[i] + descent[i] / squares[i]),
        Vectors.of(model.length, i -> Math.sqrt(squares[i])));
  }

  /** The square of a point's weight. */
  default double squaredWeight(int i) {
    double[] weights = weights();
    return weights == null ? 1 : weights[i] * weights[i];
  }

  /** The same kind of misfit from other data. */
  Misfit with(double[] data, double @Nullable [] weights);

  /** The same with each of its arrays laid out anew, where any new points are zeros. */
  default Misfit rearranged(UnaryOperator<double[]> place) {
    return with(place.apply(data()), place.apply(weigh(Vectors.of(data().length, i -> 1))));
  }

  /** W times a vector of the data's length; the vector itself if there are no weights. */
  default double[] weigh(double[] values) {
    double[] weights = weights();
    return weights == null ? values : Vectors.times(weights, values);
  }

  /** Whether all points have the same weight. */
  default boolean isEven() {
    double[] weights = weights();
    return weights == null || Arrays.stream(weights).allMatch(w -> w == weights[0]);
  }

  /** Whether the weights of points that are not masked differ by more than a factor of 2. */
  default boolean variesWidely() {
    double[] weights = weights();
    double greatest = weights == null ? 0 : Vectors.maxAbs(weights);
    return weights != null && Arrays.stream(weights).anyMatch(w -> w > 0 && 2 * w < greatest);
  }
}
