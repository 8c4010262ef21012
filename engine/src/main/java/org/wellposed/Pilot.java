package org.wellposed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Workspace;
import org.wellposed.noise.NoiseModel;
import org.wellposed.noise.Outliers;
import org.wellposed.objective.HuberMisfit;
import org.wellposed.objective.Misfit;
import org.wellposed.objective.Objective;
import org.wellposed.objective.PoissonDeviance;
import org.wellposed.operator.Ends;
import org.wellposed.penalty.Gaps;
import org.wellposed.penalty.Penalties;
import org.wellposed.penalty.Penalty;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Fit;
import org.wellposed.solver.Plan;

/**
 * A first fit of the data, around which another misfit than least squares is approximated by
 * squares. Rules, diagnoses and all methods but Tikhonov's work on those, as in the performance
 * iteration of Gu (1992). Counts get the weights 1 / sqrt(model); outliers give way to the model.
 *
 * @param model with the background
 * @param deviation of the noise in one weighted value
 * @param bias the most that smoothing under auto takes from a weighted value. That is no outlier
 * @param outliers the values that give way to the model
 */
record Pilot(Signal model, double deviation, double bias, int[] outliers) {
  /** A fit at this share of auto's alpha follows the data without such a bias. */
  private static final double CLOSE = 0.1;

  /** In deviations: where Huber's function keeps 95% of the efficiency under normal noise. */
  private static final double DELTA = 1.345;

  /** In counts: the least mean that a weight is taken from. */
  private static final double LEAST_MEAN = 0.3;

  private static final int MOST_ROUNDS = 20;

  /** The points on each side that a running median takes along a row. */
  private static final int REACH = 3;

  /** From the data alone: counts as they are, and else their running median (Hampel, 1974). */
  static Pilot first(MisfitKind kind, Measurement measurement) {
    Signal data = measurement.data();
    if (kind != MisfitKind.ROBUST) {
      return new Pilot(
          kind == MisfitKind.POISSON ? withOneMore(measurement) : data, 1, 0, new int[0]);
    }
    Signal filled = Gaps.filled(data, measurement.weights());
    Signal model = runningMedian(filled);
    // Next to a peak or an edge, the median misses the data by more than their noise.
    double[] far = measurement.weighted(filled.minus(model)).map(Math::abs).array();
    double[] local = runningMedian(measurement.weighted(steps(filled))).array();
    double deviation = deviation(measurement, model, 1);
    int[] outliers =
        Arrays.stream(outliers(measurement, model, deviation))
            .filter(i -> far[i] > 3 * local[i])
            .toArray();
    return new Pilot(model, deviation, 0, outliers);
  }

  private static Signal withOneMore(Measurement measurement) {
    double unit = unit(measurement);
    return measurement.data().map(count -> count + unit);
  }

  /** The size of each value's step from the one before it in its row. */
  private static Signal steps(Signal data) {
    double[] g = data.array();
    int stride = data.channels();
    return data.withValues(
        Vectors.of(
            g.length,
            i ->
                Math.abs(g[i] - g[i >= stride ? i - stride : Math.min(g.length - 1, i + stride)])));
  }

  private static Signal runningMedian(Signal signal) {
    int channels = signal.channels();
    int width = signal.grid().across().size();
    double[] values = signal.array();
    return signal.withValues(
        Vectors.of(
            values.length,
            i -> {
              int column = i / channels % width;
              int from = Math.max(0, Math.min(column - REACH, width - 2 * REACH - 1));
              double[] window =
                  Vectors.of(
                      Math.min(width, 2 * REACH + 1),
                      k -> values[i + (from + k - column) * channels]);
              Arrays.sort(window);
              return window[window.length / 2];
            }));
  }

  /** From the median magnitude of the residuals, in which a fit has left a share of the noise. */
  private static double deviation(Measurement measurement, Signal model, double share) {
    double[] residual = measurement.weighted(measurement.data().minus(model)).array();
    double rounding = 1e-9 * Vectors.maxAbs(measurement.weighted(model).array());
    return Math.max(Outliers.deviation(residual) / Math.sqrt(share), rounding + Double.MIN_NORMAL);
  }

  private static double unit(Measurement measurement) {
    return PoissonDeviance.unit(measurement.data().array());
  }

  /**
   * Solves the linear problem of the squares under auto, and again, until they stay as they are.
   */
  static Setup settle(Setup start) {
    Setup setup = start;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Progress.report("weighing the data", Double.NaN);
      boolean robust = setup.settings.misfit == MisfitKind.ROBUST;
      // Means are smooth, and a penalty on their size would draw faint ones to zero.
      Penalty penalty =
          robust ? setup.settings.penaltyOrDefault() : Penalties.laplacian(Ends.DIRICHLET);
      List<Objective> channels =
          setup.plainObjectives(penalty).stream().map(Objective::linearized).toList();
      Workspace workspace = robust ? setup.workspace : new Workspace();
      NoiseModel noise = new NoiseModel(channels, () -> Plan.prepare(channels, workspace));
      Signal smooth = setup.model().ofValues(noise.linear().at(noise.alpha()).estimate());
      Fit fit = noise.linear().at((robust ? CLOSE : 1) * noise.alpha());
      Signal model = setup.model().ofValues(fit.estimate());
      double bias = Vectors.maxAbs(setup.measurement.weighted(model.minus(smooth)).array());
      double left = Math.max(0.05, 1 - fit.degreesOfFreedom() / noise.observations());
      double deviation = deviation(setup.measurement, model, left);
      Setup next = setup.under(new Pilot(model, deviation, bias, setup.pilot.outliers));
      // Until the model has settled where the outliers were, it misses their neighbours too.
      if (next.working.resembles(setup.working, deviation)) {
        int[] outliers = robust ? outliers(setup.measurement, model, deviation) : new int[0];
        if (Arrays.equals(outliers, setup.pilot.outliers)) {
          return next;
        }
        next = setup.under(new Pilot(model, deviation, bias, outliers));
      }
      setup = next;
    }
    return setup;
  }

  /** The data and weights of the squares. */
  Measurement working(MisfitKind kind, Measurement measurement) {
    Signal data = measurement.data();
    if (kind == MisfitKind.POISSON) {
      double least = LEAST_MEAN * unit(measurement);
      return measurement.with(
          data, measurement.weighted(model.map(mean -> 1 / Math.sqrt(Math.max(mean, least)))));
    }
    if (kind == MisfitKind.LEAST_SQUARES) {
      return measurement;
    }
    double[] cleaned = data.values();
    Arrays.stream(outliers).forEach(i -> cleaned[i] = model.array()[i]);
    return measurement.with(data.withValues(cleaned), measurement.weights());
  }

  /**
   * The data and weights of the misfit itself. An outlier's pull needs no allowance for the bias.
   */
  Measurement exact(Measurement measurement) {
    if (outliers.length == 0) {
      return measurement;
    }
    double[] weights = measurement.allWeights().values();
    Arrays.stream(outliers)
        .forEach(i -> weights[i] *= DELTA * deviation / (DELTA * deviation + bias));
    return measurement.with(measurement.data(), measurement.data().withValues(weights));
  }

  /**
   * The values that lie a deviation farther from a model than the farthest of so many normal ones.
   */
  private static int[] outliers(Measurement measurement, Signal model, double deviation) {
    double[] residual = measurement.weighted(measurement.data().minus(model)).array();
    double limit = deviation * (1 + Math.sqrt(2 * Math.log(residual.length)));
    return IntStream.range(0, residual.length).filter(i -> Math.abs(residual[i]) > limit).toArray();
  }

  /** The misfit itself, for a part of the data and the known part of their model. */
  Misfit misfit(MisfitKind kind, double[] data, double @Nullable [] weights, double[] offset) {
    return kind == MisfitKind.ROBUST
        ? new HuberMisfit(Vectors.minus(data, offset), weights, DELTA * deviation + bias)
        : PoissonDeviance.of(data, weights, offset);
  }
}
