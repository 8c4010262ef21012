package org.wellposed.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Hutchinson's (1990) estimate of a trace, from seeded probes z whose products z z' add up to the
 * identity on average. They share out the cosine modes, each with a random sign. That has no error
 * where those modes diagonalize the matrix, as they nearly do for most kernels, or where each mode
 * has a probe of its own; and it is never worse than white noise.
 *
 * @param size the number of entries that are not masked
 */
@Internal
public record TraceEstimator(List<double[]> probes, int size) {
  private static final int SEED = 1;

  /** Probes get fewer as a grid grows, since more modes average out more of the error. */
  private static final int BUDGET = 1 << 15;

  /** Up to {@code most} probes on a grid, which are zero where the weights are. */
  public static TraceEstimator of(int rows, int columns, int most, double @Nullable [] weights) {
    int size = rows * columns;
    List<double[]> probes = probes(rows, columns, Math.max(1, Math.min(most, BUDGET / size)));
    for (int i = 0; weights != null && i < weights.length; i++) {
      if (weights[i] == 0) {
        size--;
        for (double[] probe : probes) {
          probe[i] = 0;
        }
      }
    }
    return new TraceEstimator(probes, size);
  }

  /** So many probes on a grid, or one for each point if those are fewer. */
  public static List<double[]> probes(int rows, int columns, int count) {
    int size = rows * columns;
    SplittableRandom random = new SplittableRandom(SEED);
    List<double[]> probes = new ArrayList<>();
    for (int k = 0; k < Math.min(count, size); k++) {
      probes.add(new double[size]);
    }
    for (int i = 0; i < size; i++) {
      // Modes that are neighbours, in either direction, go to different probes.
      int owner = count >= size ? i : (3 * (i / columns) + i % columns) % count;
      probes.get(owner)[i] = random.nextBoolean() ? 1 : -1;
    }
    Transform cosine = Transform.cosine(rows, columns);
    probes.forEach(probe -> cosine.inverse(probe, probe));
    return probes;
  }

  /** The error that z'(I - H) z may have, given z'z and an estimate of it. */
  public static double tolerance(double squares, double complement) {
    return 1e-4 * Math.max(0.1, Math.min(complement, squares - complement));
  }

  /** The trace of a matrix H with eigenvalues from 0 to 1, given z'(I - H) z for each probe. */
  public double trace(IntToDoubleFunction complement) {
    double left = 0;
    double squares = 0;
    for (int k = 0; k < probes.size(); k++) {
      left += complement.applyAsDouble(k);
      squares += Vectors.dot(probes.get(k), probes.get(k));
    }
    return size * Math.min(1, Math.max(0, 1 - left / squares));
  }
}
