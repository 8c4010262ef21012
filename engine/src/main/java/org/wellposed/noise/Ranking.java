package org.wellposed.noise;

import java.util.List;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Objective;
import org.wellposed.operator.GridLaplacian;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Operator;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Statistics;

/**
 * What the rank of a mode says of it. The k-th singular vector of a smoothing kernel has about k
 * half waves (Gantmacher and Krein, 1950), so a rank stands for a frequency.
 *
 * @param size the number of observations in all channels
 * @param order of the derivative that the penalty is like, or 0
 */
record Ranking(int size, int channels, Grid data, Grid unknowns, double order) {
  /** The ranking for one linear objective a channel. */
  static Ranking of(List<Objective> channels) {
    Objective first = channels.get(0);
    return new Ranking(
        channels.stream().mapToInt(Objective::observations).sum(),
        channels.size(),
        first.dataGrid(),
        first.grid(),
        order(first.penaltyOperator(), first.grid()));
  }

  /** From how much more a short wave costs than a long one. */
  private static double order(Operator penalty, Grid grid) {
    double slow = Math.max(Math.PI / 16, 4 * Math.PI / Math.max(grid.rows(), grid.columns()));
    double fast = Math.PI / 2;
    if (slow > fast / 1.5 || penalty instanceof Identity) {
      return 0;
    }

    if (penalty instanceof GridLaplacian && grid.rows() > 1) {
      return 2; // Two products would cost a tenth of a solve by the transform.
    }
    double order =
        Math.log(response(penalty, grid, fast) / response(penalty, grid, slow))
            / Math.log(Math.sin(fast / 2) / Math.sin(slow / 2));
    return order > 0 ? Math.min(order, 4) : 0;
  }

  /** To a wave along the longer side, which fades out toward the ends. */
  static double response(Operator penalty, Grid grid, double frequency) {
    boolean across = grid.columns() >= grid.rows();
    double[] down = tapered(grid.rows(), across ? 0 : frequency);
    double[] along = tapered(grid.columns(), across ? frequency : 0);
    double[] wave = new double[grid.size()];
    for (int i = 0; i < down.length; i++) {
      for (int j = 0; j < along.length; j++) {
        wave[i * along.length + j] = down[i] * along[j];
      }
    }
    return Vectors.norm(penalty.times(wave)) / Vectors.norm(down) / Vectors.norm(along);
  }

  private static double[] tapered(int length, double frequency) {
    return Vectors.times(Vectors.hann(length), Vectors.of(length, i -> Math.cos(frequency * i)));
  }

  private static int dimensions(Grid grid) {
    return Math.min(grid.rows(), grid.columns()) > 1 ? 2 : 1;
  }

  /** The frequency in the data, in radians a sample, with so many modes below it. */
  double frequency(double below) {
    return dimensions(data) == 1 ? Math.PI * below / size : Math.sqrt(4 * Math.PI * below / size);
  }

  /** The inverse of {@link #frequency}. */
  double below(double frequency) {
    return size * (dimensions(data) == 1 ? frequency : frequency * frequency / 4) / Math.PI;
  }

  /** The correlation of neighbours in waves of that frequency, which run in all directions. */
  double neighbourly(double below) {
    double frequency = frequency(below);
    return dimensions(data) == 1
        ? Math.cos(frequency)
        : Statistics.mean(
            Vectors.of(8, k -> Math.cos(frequency * Math.cos(Math.PI * (k + 0.5) / 16))));
  }

  /**
   * The log of the size of a mode's differences in the solution, with so many modes below it: of
   * its frequency, but for a factor and for the grid's limit.
   */
  double logRoughness(double below) {
    double share = Math.min(1, (below / channels + 0.5) / unknowns.size());
    return Math.log(
        Math.sin(dimensions(unknowns) == 1 ? Math.PI / 2 * share : Math.sqrt(Math.PI / 2 * share)));
  }

  /** The log of the power that the kernel alone passes in a mode of this gain, but for a factor. */
  double logPassed(double gain, double below) {
    return Math.log(gain) + 2 * order * logRoughness(below);
  }
}
