package org.wellposed.solver.transform;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wellposed.linalg.Vectors;
import org.wellposed.solver.Spectrum;

/**
 * Stands some thousand modes in for millions. Each mode is shared between the two nodes around its
 * gain, in the proportion that keeps its mean. With 128 nodes to a factor of 2, every norm and the
 * degrees of freedom stay within {@link #TOLERANCE} of their values, at any alpha.
 */
final class SpectrumBins {
  /** Relative. Linear interpolation of gain^-3, the steepest term, errs by 1.5 / 128^2. */
  static final double TOLERANCE = 1e-4;

  /** Up to this many modes are kept as they are. */
  private static final int FEW = 1 << 14;

  /** The nodes are the doubles that end in this many zero bits: 0 and infinity too. */
  private static final int FINE_BITS = 45;

  private SpectrumBins() {}

  /** The spectrum of a square problem, from each mode's gain and the data's coefficient in it. */
  static Spectrum of(double[] gains, double[] coefficients) {
    if (gains.length <= FEW) {
      return new Spectrum(
          gains, Vectors.times(coefficients, coefficients), Vectors.of(gains.length, i -> 1), 0);
    }
    int nodes = (int) (Double.doubleToRawLongBits(Double.POSITIVE_INFINITY) >> FINE_BITS) + 2;
    double[] counts = new double[nodes];
    double[] energies = new double[nodes];
    for (int i = 0; i < gains.length; i++) {
      long bits = Double.doubleToRawLongBits(gains[i]);
      int below = (int) (bits >> FINE_BITS);
      double upward = (bits & ((1L << FINE_BITS) - 1)) * (1.0 / (1L << FINE_BITS));
      double energy = coefficients[i] * coefficients[i];
      counts[below] += 1 - upward;
      counts[below + 1] += upward;
      energies[below] += (1 - upward) * energy;
      energies[below + 1] += upward * energy;
    }
    int[] used =
        IntStream.range(0, nodes).map(k -> nodes - 1 - k).filter(k -> counts[k] > 0).toArray();
    return new Spectrum(
        Arrays.stream(used)
            .mapToDouble(k -> Double.longBitsToDouble((long) k << FINE_BITS))
            .toArray(),
        Arrays.stream(used).mapToDouble(k -> energies[k]).toArray(),
        Arrays.stream(used).mapToDouble(k -> counts[k]).toArray(),
        0);
  }
}
