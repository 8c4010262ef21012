package org.wellposed.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.wellposed.linalg.Transform;
import org.wellposed.signal.Grid;
import org.wellposed.solver.Spectrum;

/**
 * Neighbouring modes of a linear problem, taken together.
 *
 * @param below the number of modes that come before its middle
 * @param slower the number of modes of a lower frequency; the same, unless frequencies are known
 * @param gain their mean; 0 where the kernel does not reach
 * @param power the mean square of the data's coefficients
 */
record ModeGroup(double below, double slower, double count, double gain, double power) {
  /** A group adds at most this share to the modes before it, and its gains span at most e. */
  private static final double GROWTH = 0.15;

  private static final double EQUAL = 1 - 1e-9;

  /**
   * All modes but those that the penalty ignores, from the greatest gain down.
   *
   * @param rest a residual that looks like what lies in no mode
   */
  static List<ModeGroup> of(Spectrum spectrum, Ranking ranking, Supplier<double[]> rest) {
    double[] gains = spectrum.gains();
    double least = spectrum.range().lower();
    List<ModeGroup> groups = new ArrayList<>();
    Sum sum = new Sum(groups, 0);
    for (int i : descending(gains)) {
      if (gains[i] == Double.POSITIVE_INFINITY) {
        sum.start += spectrum.counts()[i];
      } else {
        sum.add(gains[i] < least ? 0 : gains[i], spectrum.counts()[i], spectrum.energies()[i]);
      }
    }
    sum.close();
    double left = ranking.size() - sum.start;
    if (left > 0.5) {
      double[] energies = byFrequency(rest.get(), ranking, sum.start);
      double total = Arrays.stream(energies).sum();
      for (double energy : energies) {
        double share = total > 0 ? energy / total : 1.0 / energies.length;
        sum.add(0, left / energies.length, share * spectrum.unreachable());
      }
      sum.close();
    }
    return groups;
  }

  private static int[] descending(double[] gains) {
    return IntStream.range(0, gains.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -gains[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  /** The energies of a residual's cosine modes beyond the first so many, in even shares of them. */
  private static double[] byFrequency(double[] residual, Ranking ranking, double first) {
    Grid grid = ranking.data();
    double left = ranking.size() - first;
    int parts = (int) Math.ceil(Math.min(left / ranking.channels(), 256));
    double[] sums = new double[parts];
    double[] counts = new double[parts];
    Transform cosine = Transform.cosine(grid.rows(), grid.columns());
    for (int start = 0; start < residual.length; start += grid.size()) {
      double[] modes = Arrays.copyOfRange(residual, start, start + grid.size());
      cosine.forward(modes, modes);
      for (int i = 0; i < modes.length; i++) {
        int row = i / grid.columns();
        double down = grid.rows() == 1 ? 0 : (row + 0.5) / grid.rows();
        double across = grid.columns() == 1 ? 0 : (i % grid.columns() + 0.5) / grid.columns();
        double beyond = ranking.below(Math.PI * Math.sqrt(down * down + across * across)) - first;
        if (beyond >= 0) {
          int part = (int) Math.min(parts - 1, beyond / left * parts);
          sums[part] += modes[i] * modes[i];
          counts[part]++;
        }
      }
    }
    double[] means = new double[parts];
    for (int part = 0; part < parts; part++) {
      means[part] = counts[part] > 0 ? sums[part] / counts[part] : means[Math.max(0, part - 1)];
    }
    return means;
  }

  /** Adds up modes, and closes a group when it is full. */
  private static final class Sum {
    private final List<ModeGroup> groups;
    private double start;
    private double count;
    private double gains;
    private double energy;
    private double firstGain;
    private double lastGain;

    Sum(List<ModeGroup> groups, double start) {
      this.groups = groups;
      this.start = start;
    }

    void add(double gain, double more, double moreEnergy) {
      boolean full = count + more > GROWTH * start || gain * Math.E < firstGain;
      boolean tied = gain > EQUAL * lastGain;
      if ((full && !tied && count > 0.5) || (gain == 0 && lastGain > 0)) {
        close();
      }
      firstGain = count == 0 ? gain : firstGain;
      lastGain = gain;
      count += more;
      gains += more * gain;
      energy += moreEnergy;
    }

    void close() {
      if (count > 0) {
        groups.add(
            new ModeGroup(
                start + count / 2, start + count / 2, count, gains / count, energy / count));
      }
      start += count;
      count = 0;
      gains = 0;
      energy = 0;
    }
  }
}
