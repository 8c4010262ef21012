package org.wellposed;

import static org.wellposed.linalg.Checks.require;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wellposed.kernel.DiscreteKernel;
import org.wellposed.kernel.Kernel;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.PoissonDeviance;
import org.wellposed.signal.Complex;
import org.wellposed.signal.Curve;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;
import org.wellposed.signal.Source;

/**
 * A kernel at its size, with the data that were given or simulated, checked against each other.
 *
 * @param data with their noise
 */
record Measurement(
    DiscreteKernel kernel, @Nullable Signal truth, Signal data, @Nullable Signal weights) {
  /** Beyond this, sums of squares leave the range of doubles. */
  private static final double LARGEST_SCALE = 1e100;

  static DiscreteKernel kernelOf(Settings settings, Workspace workspace) {
    Kernel.Request request =
        new Kernel.Request(
            settings.n,
            settings.discretization,
            gridOf(settings.data, settings.weights),
            shapeOf(settings));
    return workspace.shared(
        () -> settings.kernel.discretize(request), Kernel.class, settings.kernel, request);
  }

  static Measurement of(Settings settings, Workspace workspace) {
    DiscreteKernel kernel = kernelOf(settings, workspace);
    Source source =
        settings.truth != null || settings.data != null
            ? settings.truth
            : kernel.ownTruth().orElse(null);
    Signal truth = source == null ? null : source.on(kernel.grid(), "truth");
    Signal clean =
        settings.data != null
            ? dataOn(settings.data, kernel.dataGrid())
            : workspace.shared(
                () -> simulate(settings, kernel, source),
                Measurement.class,
                kernel,
                settings.truth);
    if (settings.data == null && settings.background != null) {
      clean = settings.background.knownIn(clean).map(clean::plus).orElse(clean);
    }
    Signal data = settings.noiseOrDefault().addTo(clean);
    if (truth != null) {
      require(
          truth.channels() == data.channels(),
          "truth: has %s channel(s), but the data have %s. Make them agree.",
          truth.channels(),
          data.channels());
    }
    Signal weights = settings.weights == null ? null : weightsOn(settings.weights, data);
    Measurement measurement = new Measurement(kernel, truth, data, weights);
    requireModerate("data", measurement.weightedData());
    if (settings.misfit == MisfitKind.POISSON) {
      measurement.requireCounts();
    }
    return measurement;
  }

  private static Signal dataOn(Source data, Grid grid) {
    require(
        !grid.isComplex() || (data instanceof Signal signal && signal.grid().size() == grid.size()),
        "data: the kernel gives %s, but the data are real, or of another length. Give both parts: data = complex(re, im).",
        grid);
    return data.on(grid, "data");
  }

  private void requireCounts() {
    double[] seen = weightedData().array();
    double rounding = 1e-9 * Vectors.maxAbs(seen);
    IntStream.range(0, seen.length)
        .filter(i -> seen[i] < -rounding)
        .findFirst()
        .ifPresent(
            i -> {
              throw new IllegalArgumentException(
                  Checks.message(
                      "data: misfit = poisson takes them as counts, but the value at %s is negative: %s. Give the counts as they were measured, and anything that was subtracted as the background.",
                      data.grid().place(i / data.channels()), data.array()[i]));
            });
  }

  /** Other data and weights for the same kernel. */
  Measurement with(Signal otherData, @Nullable Signal otherWeights) {
    return new Measurement(kernel, truth, otherData, otherWeights);
  }

  /** Whether the weights are within some per cent of another's, and the data within the noise. */
  boolean resembles(Measurement other, double deviation) {
    double[] own = allWeights().array();
    double[] others = other.allWeights().array();
    double change =
        Vectors.norm(
            Vectors.of(own.length, i -> own[i] == others[i] ? 0 : Math.log(own[i] / others[i])));
    return change < 0.1 * Math.sqrt(own.length)
        && Vectors.maxAbs(weighted(data.minus(other.data)).array()) < deviation / 2;
  }

  /** A signal with as many channels as the data have, where a grey one serves all. */
  static Signal inChannelsOf(Signal data, String setting, Signal signal) {
    requireChannels(setting, signal, data.channels());
    int repeat = data.channels() / signal.channels();
    return data.withValues(Vectors.of(data.array().length, i -> signal.array()[i / repeat]));
  }

  /** The solution's grid, where a signal tells it. */
  static @Nullable Grid shapeOf(Settings settings) {
    Grid own = gridOf(settings.truth, settings.prior);
    return own == null && settings.enclosing != null ? settings.enclosing.shape() : own;
  }

  /** The grid of the first that is a signal. */
  private static @Nullable Grid gridOf(@Nullable Source first, @Nullable Source second) {
    return first instanceof Signal signal
        ? signal.grid()
        : second instanceof Signal signal ? signal.grid() : null;
  }

  private static Signal simulate(Settings settings, DiscreteKernel kernel, @Nullable Source truth) {
    Optional<double[]> exact = settings.truth == null ? kernel.ownData() : Optional.empty();
    if (exact.isEmpty() && truth instanceof Curve curve) {
      exact = kernel.exactData(curve);
    }
    if (exact.isPresent()) {
      return Signal.wrap(kernel.dataGrid(), 1, exact.get());
    }
    if (truth == null) {
      throw new IllegalArgumentException(
          Checks.message(
              "data: the problem has neither data nor a truth to make them from, and %s brings none."
                  + " Set data = readSignal(\"file\"), or truth = function { x -> ... }.",
              settings.kernel));
    }
    Signal inner = truth.on(kernel.grid(), "truth");
    requireModerate("truth", inner);
    Signal scene = kernel.margin().extend(inner);
    return Signal.ofChannels(
            kernel.dataGrid(),
            IntStream.range(0, scene.channels())
                .mapToObj(channel -> kernel.operator().times(scene.channel(channel)))
                .toList())
        .withBitDepth(inner.bitDepth());
  }

  private static Signal weightsOn(Source source, Signal data) {
    boolean servesBoth =
        data.grid().isComplex()
            && source instanceof Signal one
            && !one.grid().isComplex()
            && one.grid().size() != data.grid().size();
    Signal weights =
        servesBoth
            ? twice(source.on(data.grid().across(), "weights"))
            : source.on(data.grid(), "weights");
    requireChannels("weights", weights, data.channels());
    require(
        weights.min() >= 0,
        "weights: are 1 over each point's standard deviation, or 0 to mask it, but one is %s.",
        weights.min());
    for (int channel = 0; channel < weights.channels(); channel++) {
      require(
          Vectors.maxAbs(weights.channel(channel)) > 0,
          "weights: are all 0, which masks all the data. Give 1 to the points that count.");
    }
    return weights;
  }

  private static Signal twice(Signal part) {
    return Complex.of(part, part);
  }

  static void requireChannels(String setting, Signal signal, int channels) {
    require(
        signal.channels() == 1 || signal.channels() == channels,
        "%s: has %s channels, but the data have %s. Give one channel, or as many as the data have.",
        setting,
        signal.channels(),
        channels);
  }

  static void requireModerate(String setting, Signal signal) {
    double largest = Vectors.maxAbs(signal.array());
    require(
        largest == 0 || (largest <= LARGEST_SCALE && largest >= 1 / LARGEST_SCALE),
        "%s: the largest magnitude is %s, but must lie from %s to %s for its square to be computed."
            + " Change the units, as with map { it * %s }.",
        setting,
        largest,
        1 / LARGEST_SCALE,
        LARGEST_SCALE,
        largest > 1 ? 1 / LARGEST_SCALE : LARGEST_SCALE);
  }

  /**
   * The size of one count: 1 for whole numbers, the step of other evenly spaced ones, and else 0.
   */
  double countSize() {
    double[] values = data.array();
    if (Arrays.stream(values).allMatch(value -> value == Math.rint(value))) {
      return 1;
    }
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double rounding = 1e-9 * Vectors.maxAbs(values);
    double step =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .filter(gap -> gap > rounding)
            .min()
            .orElse(1);
    return Arrays.stream(values)
            .allMatch(value -> Math.abs(value / step - Math.rint(value / step)) < 1e-3)
        ? step
        : 0;
  }

  /**
   * The variance of counts under another's weights, or 0 if it is not known. Where their mean is
   * too small to weigh them by, it is less than elsewhere; this lies between the mean and the
   * greatest.
   */
  double countVariance(Measurement weighed) {
    double[] w = weighed.allWeights().array();
    double mean =
        Vectors.dot(Vectors.times(w, w), data.array())
            / Arrays.stream(w).filter(each -> each > 0).count();
    double greatest = weights == null ? 1 : Math.pow(weights.max(), 2);
    return countSize() * greatest * Math.sqrt(Math.min(1, mean / greatest));
  }

  /** The misfit of counts, for the values of a signal like the data. */
  PoissonDeviance deviance() {
    return PoissonDeviance.of(data.array(), allWeights().array(), new double[data.array().length]);
  }

  /** The weight of each value. */
  Signal allWeights() {
    return weighted(data.map(value -> 1));
  }

  /** W g. */
  Signal weightedData() {
    return weighted(data);
  }

  /** W times a signal on the data's grid. */
  Signal weighted(Signal signal) {
    Signal w = weights;
    if (w == null) {
      return signal;
    }
    int repeat = signal.channels() / w.channels();
    return signal.withValues(
        Vectors.of(signal.array().length, i -> w.array()[i / repeat] * signal.array()[i]));
  }
}
