package org.wellposed.noise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wellposed.graph.GraphLaplacian;
import org.wellposed.linalg.Transform;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Padding;
import org.wellposed.operator.Psf;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Statistics;

/**
 * The modes of a blurred image that no transform diagonalizes, taken to be waves. Under a Hann
 * window the border leaves no trace, so the boundary does not matter.
 */
final class Periodogram {
  private static final int LEAST_SIDE = 32;

  /** The middle of a larger image tells enough. */
  private static final int LONGEST_SIDE = 1024;

  /** Frequencies below so many periods are mostly the window's own. */
  private static final int LEAST_PERIODS = 3;

  private static final double LEAST_GAIN = 1e-24;

  private Periodogram() {}

  /**
   * Whether it is an evenly weighted image under a blur, and a penalty that treats all places
   * alike.
   */
  static boolean suits(Objective objective, Ranking ranking) {
    Grid grid = objective.dataGrid();
    return objective.kernel() instanceof Convolution
        && Math.min(grid.rows(), grid.columns()) >= LEAST_SIDE
        && objective.misfit().isEven()
        && objective.terms().size() == 1
        && !(objective.terms().get(0).operator() instanceof GraphLaplacian)
        && Math.abs(ranking.order() - Math.rint(ranking.order())) < 0.1;
  }

  /** Groups of like frequency and gain, from the greatest gain down. */
  static List<ModeGroup> of(List<Objective> channels, Ranking ranking) {
    Objective first = channels.get(0);
    Grid grid = first.dataGrid();
    int rows = Math.min(LONGEST_SIDE, grid.rows());
    int columns = Math.min(LONGEST_SIDE, grid.columns());
    Psf psf = ((Convolution) first.kernel()).psf();
    double[] singular =
        Convolution.of(psf, rows, columns, Padding.WRAPPED).modes().singularValues();
    double greatest = Math.pow(Vectors.maxAbs(singular), 2);
    double[] weights = first.misfit().weights();
    double scale =
        Math.pow(
            (weights == null ? 1 : weights[0])
                / Ranking.response(first.penaltyOperator(), first.grid(), Math.PI / 2),
            2);
    List<double[]> spectra =
        channels.stream().map(channel -> spectrum(channel, rows, columns)).toList();
    Map<Integer, double[]> sums = new HashMap<>();
    for (int i = 0; i < singular.length; i++) {
      double down = signed(i / columns, rows);
      double across = signed(i % columns, columns);
      double frequency = Math.sqrt(down * down + across * across);
      if (frequency * Math.min(rows, columns) > 2 * Math.PI * LEAST_PERIODS) {
        double passed = Math.max(LEAST_GAIN * greatest, windowedGain(singular, i, rows, columns));
        double difference = 2 - Math.cos(down) - Math.cos(across);
        int key = 64 * (int) (6 * Math.log(frequency) + 60) + (int) Math.log(greatest / passed);
        double[] sum = sums.computeIfAbsent(key, unused -> new double[4]);
        for (double[] spectrum : spectra) {
          sum[0]++;
          sum[1] += frequency;
          sum[2] += scale * passed / Math.pow(difference, ranking.order());
          sum[3] += spectrum[i] * spectrum[i];
        }
      }
    }
    double each = (double) ranking.size() / singular.length / channels.size();
    double before = ranking.size() - each * sums.values().stream().mapToDouble(sum -> sum[0]).sum();
    List<ModeGroup> groups = new ArrayList<>();
    for (double[] sum :
        sums.values().stream().sorted(Comparator.comparingDouble(s -> -s[2] / s[0])).toList()) {
      double count = each * sum[0];
      groups.add(
          new ModeGroup(
              before + count / 2,
              ranking.below(sum[1] / sum[0]),
              count,
              sum[2] / sum[0],
              sum[3] / sum[0]));
      before += count;
    }
    return groups;
  }

  private static double[] spectrum(Objective channel, int rows, int columns) {
    Grid grid = channel.dataGrid();
    double[] image = channel.weightedData();
    double mean = Statistics.mean(image);
    int corner = (grid.rows() - rows) / 2 * grid.columns() + (grid.columns() - columns) / 2;
    double[] down = Vectors.hann(rows);
    double[] across = Vectors.hann(columns);
    double[] values =
        Vectors.of(
            rows * columns,
            i ->
                (image[corner + i / columns * grid.columns() + i % columns] - mean)
                    * down[i / columns]
                    * across[i % columns]);
    Transform.hartley(rows, columns).forward(values, values);
    return values;
  }

  private static double signed(int k, int length) {
    return 2 * Math.PI * (2 * k > length ? k - length : k) / length;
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
