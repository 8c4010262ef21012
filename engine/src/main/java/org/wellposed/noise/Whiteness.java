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

  /** Whether one cosine stands out of a residual with so many degrees of freedom (Fisher, 1929). */
  static boolean holdsWave(double[] residual, double freedom) {
    double[] modes = new double[residual.length];
    Transform.cosine(1, modes.length).forward(residual, modes);
    return Vectors.maxAbs(modes) * Math.sqrt(freedom)
        > Vectors.norm(modes) * Math.sqrt(2 * Math.log(modes.length) + 15);
  }

  /** Whether a residual is neither smooth, nor gathered in a few points as at a boundary. */
  public static boolean couldBeNoise(double[] residual) {
    double norm = Vectors.norm(residual);
    double[] shares = Vectors.of(residual.length, i -> Math.pow(residual[i] / norm, 2));
    // Gaussian noise spreads over a third of the points, by this count.
    double points = 1 / Vectors.dot(shares, shares);
    return !(points < residual.length / 16.0)
        && correlation(residual) <= Math.max(0.5, byChance(residual.length));
  }

  /** The correlation that white noise of this length all but never exceeds. */
  public static double byChance(int length) {
    return 4 / Math.sqrt(length);
  }
}
