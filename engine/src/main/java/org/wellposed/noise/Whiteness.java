package org.wellposed.noise;

import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Transform;
import org.wellposed.linalg.Vectors;

/** Tells a residual of white noise from one that still holds something smooth. */
@Internal
public final class Whiteness {
  private Whiteness() {}

  /** The correlation of neighbouring values; 0 for a residual of zeros. */
  public static double correlation(double[] residual) {
    double squares = Vectors.dot(residual, residual);
    return squares == 0 ? 0 : Vectors.dot(residual, 0, residual, 1, residual.length - 1) / squares;
  }

  /** Whether a residual of so many observations still holds something smooth. */
  public static boolean holdsSignal(double[] residual, int observations) {
    return correlation(residual) > byChance(observations);
  }

  /** Whether it holds neither that, nor one cosine that stands out (Fisher, 1929). */
  static boolean isNoise(double[] residual, int observations) {
    if (holdsSignal(residual, observations)) {
      return false;
    }
    double[] modes = new double[residual.length];
    Transform.cosine(1, modes.length).forward(residual, modes);
    return Vectors.maxAbs(modes) * Math.sqrt(observations)
        <= Vectors.norm(modes) * Math.sqrt(2 * Math.log(modes.length) + 15);
  }

  /** The correlation that white noise of this length all but never exceeds. */
  public static double byChance(int length) {
    return 4 / Math.sqrt(length);
  }

  /**
   * A third of the kurtosis of so many values, less what chance may add; 1 for even normal noise.
   */
  public static double unevenness(double[] residual, int observations) {
    double[] unit = Vectors.scaled(1 / (Vectors.norm(residual) + Double.MIN_NORMAL), residual);
    return Math.max(1, observations * Vectors.squaredNorm(Vectors.times(unit, unit)) / 3 - 0.5);
  }
}
