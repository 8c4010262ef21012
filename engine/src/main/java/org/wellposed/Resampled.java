package org.wellposed;

import static org.wellposed.linalg.Checks.message;
import static org.wellposed.linalg.Checks.require;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Parallel;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Workspace;
import org.wellposed.rule.Rules;
import org.wellposed.signal.Noise;
import org.wellposed.signal.NormalStream;
import org.wellposed.signal.Signal;
import org.wellposed.signal.Statistics;
import org.wellposed.solver.Methods;

/**
 * How a number scatters over repeated noise: a parametric bootstrap (Efron and Tibshirani, 1993).
 * Alpha stays as it was chosen, and fitted numbers are drawn from their uncertainty. It leaves out
 * the smoothing's own error, that of the choice of alpha, and that of the kernel.
 */
public final class Resampled {
  /** Solutions that are held at once. */
  private static final int BATCH = 32;

  /** The first seed, far from those that users simulate their data with. */
  private static final int SEEDS = 1 << 30;

  private final double[] values;

  /**
   * The limits of an interval.
   *
   * @param lower the least value
   * @param upper the greatest
   */
  public record Limits(double lower, double upper) {
    @Override
    public String toString() {
      return message("%s..%s", lower, upper);
    }
  }

  private Resampled(double[] values) {
    this.values = values;
  }

  static Resampled of(Solution solution, int count, ToDoubleFunction<Solution> number) {
    require(
        count >= 2,
        "resampled: needs at least 2 repeats, but got %s. 200 serve an interval.",
        count);
    double deviation = solution.scatter();
    double[] values = new double[count];
    for (int start = 0; start < count; start += BATCH) {
      Progress.report("resampling", (double) start / count);
      List<Integer> repeats =
          IntStream.range(start, Math.min(count, start + BATCH)).boxed().toList();
      List<Solution> solved =
          Memory.guarded(
              () -> Parallel.map(repeats, k -> repeated(solution, deviation, SEEDS + k)));
      for (int k : repeats) {
        values[k] = number.applyAsDouble(solved.get(k - start));
        require(
            Double.isFinite(values[k]),
            "resampled: the number is %s in repeat %s. It must be finite for every solution.",
            values[k],
            k + 1);
      }
    }
    return new Resampled(values);
  }

  /** The noise is added to the data, as the fit has been smoothed once already. */
  private static Solution repeated(Solution solution, double deviation, int seed) {
    long start = System.nanoTime();
    NormalStream random = new NormalStream(seed);
    Setup first = solution.setup;
    boolean isFitted = !solution.fitted.parameters().isEmpty();
    FittedNumbers numbers = isFitted ? solution.fitted.drawn(random) : solution.fitted;
    Settings settings = (isFitted ? numbers.settings() : solution.settings).copy();
    Workspace workspace = isFitted ? new Workspace() : first.workspace;
    if (solution.count().isPresent() && !(settings.method instanceof OwnSolver)) {
      settings.method = Methods.withCount(settings.methodOrDefault(), solution.count().getAsInt());
      settings.alpha = null;
    } else if (!(settings.method instanceof OwnSolver)) {
      settings.alpha = Rules.fixed(solution.alpha());
    }
    Measurement given = isFitted ? Measurement.of(settings, workspace) : first.measurement;
    Signal data =
        settings.misfit == MisfitKind.POISSON
            ? recounted(given, first.working, deviation, seed)
            : disturbed(given, deviation, random);
    Setup setup = new Setup(settings, workspace, given.with(data, given.weights()), first.pilot);
    Result result = Result.of(setup, false);
    return new Solution(setup, settings, numbers, result, (System.nanoTime() - start) / 1e9);
  }

  private static Signal disturbed(Measurement given, double deviation, NormalStream random) {
    double[] data = given.data().array();
    double[] weights = given.allWeights().array();
    double[] noise = random.next(data.length);
    return given
        .data()
        .withValues(
            Vectors.of(
                data.length,
                i -> weights[i] == 0 ? data[i] : data[i] + deviation * noise[i] / weights[i]));
  }

  /** Where the data do not show the size of one count, their scatter does. */
  private static Signal recounted(
      Measurement given, Measurement working, double deviation, int seed) {
    Signal counts = given.data().map(value -> Math.max(0, value));
    double mean = Statistics.mean(working.weighted(working.weighted(counts)).array());
    double shown = given.countSize();
    double unit = shown > 0 ? shown : deviation * deviation / mean;
    return counts.max() == 0
        ? counts
        : Noise.poisson(Math.min(1e9, counts.max() / unit), seed).addTo(counts);
  }

  /** A copy of the number in each repeat. */
  public double[] values() {
    return values.clone();
  }

  /** Their mean. */
  public double mean() {
    return Statistics.mean(values);
  }

  /** Their standard deviation. */
  public double standardError() {
    return Statistics.standardDeviation(values);
  }

  /** The percentiles between which the number of one more repeat falls with this probability. */
  public Limits interval(double level) {
    require(
        level > 0 && level < 1,
        "interval: the level is a probability such as 0.95, but was %s.",
        level);
    // The k-th of n values has k / (n + 1) of the distribution below it.
    double tail = Math.max(0, ((1 - level) / 2 * (values.length + 1) - 1) / (values.length - 1));
    return new Limits(Statistics.quantile(values, tail), Statistics.quantile(values, 1 - tail));
  }

  @Override
  public String toString() {
    return Checks.number(mean(), 4)
        + " ± "
        + Checks.number(standardError(), 2)
        + " ("
        + values.length
        + " repeats)";
  }
}
