package org.wellposed.objective;

import java.util.Arrays;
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

  /** The residuals, scaled so that their noise is even. */
  double[] residual(double[] model);

  /** Minus half the gradient. */
  double[] descent(double[] model);

  /** The same kind of misfit from other data. */
  Misfit with(double[] data, double @Nullable [] weights);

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
}
