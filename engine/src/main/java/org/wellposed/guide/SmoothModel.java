package org.wellposed.guide;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Svd;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Operator;

/**
 * Coordinates for the data in which a smooth solution's part is independent noise. If the Neumann
 * Laplacian of the solution is white noise, 1 / alpha times as strong as the data's, coordinate i
 * has the variance 1 + gain(i) / alpha. Constants are projected out, and many data are binned.
 */
final class SmoothModel {
  private static final int MOST_BINS = 768;
  private static final int MOST_REMEMBERED = 4096;

  private final Operator kernel;
  private final double[] weights;
  private final int[] unmasked;
  private final int bins;
  private final double[] constant;
  private final Matrix modes;
  private final double[] gains;
  private final Matrix toCosines;
  private final Map<Feature, double[]> responses = new HashMap<>();

  /** The smooth solutions are sums of at most so many cosines. */
  SmoothModel(Operator kernel, double[] weights, int mostCosines) {
    this.kernel = kernel;
    this.weights = weights;
    int n = kernel.columns();
    unmasked = IntStream.range(0, weights.length).filter(i -> weights[i] != 0).toArray();
    bins = Math.max(1, Math.min(MOST_BINS, unmasked.length));
    constant = binned(kernel.times(Vectors.of(n, i -> 1)));
    Vectors.scale(constant, 1 / Math.max(Double.MIN_NORMAL, Vectors.norm(constant)));
    int cosines = Math.max(1, n <= 2 * mostCosines ? n - 1 : mostCosines);
    Matrix smooth = Matrix.zeros(cosines, bins);
    for (int k = 1; k <= cosines; k++) {
      Progress.report("looking for jumps", Double.NaN);
      double angle = Math.PI * k / n;
      double size = size(k);
      double[] cosine = Vectors.of(n, i -> size * Math.cos(angle * (i + 0.5)));
      System.arraycopy(varying(kernel.times(cosine)), 0, smooth.array(), (k - 1) * bins, bins);
    }
    Svd svd = Svd.of(smooth);
    modes = svd.vt();
    gains =
        Arrays.copyOf(
            Vectors.times(svd.values(), svd.values()),
            modes.rows() < bins ? modes.rows() + bins : bins);
    Matrix u = svd.u();
    toCosines =
        Matrix.of(u.rows(), u.columns(), (k, i) -> size(k + 1) * u.get(k, i) * svd.values()[i]);
  }

  /** The usual height of cosine k in a smooth solution, relative to the first. */
  private double size(int k) {
    double angle = Math.PI / 2 / unknowns();
    return Math.pow(Math.sin(angle) / Math.sin(k * angle), 2);
  }

  /** The standard deviation of the smooth solution's values. */
  double contrast(double[] coordinates, double alpha) {
    double[] filtered = Vectors.of(modes.rows(), i -> coordinates[i] / (gains[i] + alpha));
    return Vectors.norm(toCosines.times(filtered)) / Math.sqrt(2);
  }

  int unknowns() {
    return kernel.columns();
  }

  boolean hasWeights(double[] others) {
    return Arrays.equals(weights, others);
  }

  /** How many of the coordinates are independent. */
  int freedom() {
    return bins - 1;
  }

  /** One for each coordinate, largest first. */
  double[] gains() {
    return gains;
  }

  /** The norm of the weighted data, constants included. */
  double size(double[] data) {
    return Vectors.norm(binned(data));
  }

  /** The data's share in each mode, and then what the modes leave. */
  double[] coordinates(double[] data) {
    double[] values = varying(data);
    double[] shares = modes.times(values);
    return shares.length == bins
        ? shares
        : Vectors.concat(List.of(shares, Vectors.minus(values, modes.transposeTimes(shares))));
  }

  /** The coordinates of a feature's data. */
  double[] response(Feature of) {
    if (responses.size() > MOST_REMEMBERED) {
      responses.clear();
    }
    return responses.computeIfAbsent(
        of,
        unused -> {
          Progress.report("looking for jumps", Double.NaN);
          return coordinates(kernel.times(of.profile(unknowns())));
        });
  }

  private double[] varying(double[] data) {
    double[] values = binned(data);
    Vectors.addScaled(values, -Vectors.dot(values, constant), constant);
    return values;
  }

  /** Sums of the weighted data, scaled so that white noise stays white. */
  private double[] binned(double[] data) {
    return Vectors.of(
        bins,
        bin -> {
          int from = (int) ((long) unmasked.length * bin / bins);
          int to = (int) (unmasked.length * (bin + 1L) / bins);
          double sum = 0;
          for (int k = from; k < to; k++) {
            sum += weights[unmasked[k]] * data[unmasked[k]];
          }
          return sum / Math.sqrt(Math.max(1, to - from));
        });
  }
}
