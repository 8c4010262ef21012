package org.wellposed.noise;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.wellposed.linalg.Transform;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Padding;
import org.wellposed.operator.Psf;
import org.wellposed.signal.Grid;

/** An image's power, averaged over frequencies of like direction, size and gain under a blur. */
final class Periodogram {
  static final int SECTORS = 8;

  /** The middle of a larger image tells enough. */
  private static final int LONGEST_SIDE = 1024;

  /** Frequencies below so many periods are mostly the window's own. */
  private static final int LEAST_PERIODS = 4;

  private static final double LEAST_GAIN = 1e-24;

  private Periodogram() {}

  /**
   * Means over some frequencies.
   *
   * @param frequency in cycles a pixel
   * @param gain the factor by which the blur multiplies power
   * @param power for white noise, its variance
   */
  record Bin(int sector, double count, double frequency, double gain, double power) {}

  /** Under a Hann window, so that the image's border leaves no trace. */
  static List<Bin> of(double[] image, Grid grid, Psf psf) {
    int rows = Math.min(LONGEST_SIDE, grid.rows());
    int columns = Math.min(LONGEST_SIDE, grid.columns());
    int corner = (grid.rows() - rows) / 2 * grid.columns() + (grid.columns() - columns) / 2;
    double[] down = hann(rows);
    double[] across = hann(columns);
    double[] values =
        Vectors.of(
            rows * columns,
            i ->
                image[corner + i / columns * grid.columns() + i % columns]
                    * down[i / columns]
                    * across[i % columns]);
    Transform.hartley(rows, columns).forward(values, values);
    double[] singular =
        Convolution.of(psf, rows, columns, Padding.WRAPPED).modes().singularValues();
    double greatest = Math.pow(Vectors.maxAbs(singular), 2);
    Map<Integer, double[]> sums = new TreeMap<>();
    for (int i = 0; i < values.length; i++) {
      double u = signed(i / columns, rows);
      double v = signed(i % columns, columns);
      double frequency = Math.sqrt(u * u + v * v);
      if (frequency * Math.min(rows, columns) > LEAST_PERIODS) {
        double gain = Math.max(LEAST_GAIN * greatest, windowedGain(singular, i, rows, columns));
        int sector = Math.floorMod(Math.round(Math.atan2(u, v) / Math.PI * SECTORS), SECTORS);
        int level = (int) Math.min(40, 1.5 * Math.log(greatest / gain));
        int key = (sector * 64 + (int) (40 * Math.sqrt(frequency))) * 64 + level;
        double[] sum = sums.computeIfAbsent(key, unused -> new double[] {sector, 0, 0, 0, 0});
        sum[1]++;
        sum[2] += frequency;
        sum[3] += gain;
        sum[4] += values[i] * values[i];
      }
    }
    return sums.values().stream()
        .map(s -> new Bin((int) s[0], s[1], s[2] / s[1], s[3] / s[1], s[4] / s[1]))
        .toList();
  }

  /** Scaled to a mean square of 1. */
  private static double[] hann(int length) {
    return Vectors.of(
        length, i -> Math.sqrt(8 / 3.0) * Math.pow(Math.sin(Math.PI * (i + 0.5) / length), 2));
  }

  private static double signed(int k, int length) {
    return (double) (2 * k > length ? k - length : k) / length;
  }

  /** The window gives a sixth of each frequency's power to either neighbour. */
  private static double windowedGain(double[] singular, int i, int rows, int columns) {
    double gain = 0;
    for (int a = -1; a <= 1; a++) {
      for (int b = -1; b <= 1; b++) {
        double value =
            singular[(i / columns + a + rows) % rows * columns + (i + b + columns) % columns];
        gain += (a == 0 ? 4 : 1) * (b == 0 ? 4 : 1) * value * value / 36;
      }
    }
    return gain;
  }
}
