package org.wellposed.objective;

import org.wellposed.linalg.Internal;

/** A convex function, known by its value and its proximal map (Parikh and Boyd, 2014). */
@Internal
public interface Functional {
  /** Its value at v. */
  double value(double[] v);

  /** Writes to another array the z that minimizes step * value(z) + |z - v|^2 / 2. */
  void proximal(double[] v, double step, double[] z);

  /**
   * The w for which w z^2 rises as this function does, at entries z of about a size: the weight of
   * iteratively reweighted least squares. Solvers and rules take their scales from it.
   */
  double squareWeight(double size);

  /** False for a denoiser that only stands in for a proximal map, on entries of about a size. */
  default boolean isConsistent(double size) {
    return true;
  }
}
