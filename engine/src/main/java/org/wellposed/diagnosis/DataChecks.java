package org.wellposed.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Transform;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.noise.Outliers;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Operator;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;
import org.wellposed.signal.Statistics;

/** Do the data hold something that is neither the kernel's signal nor noise? */
final class DataChecks {
  private static final int MOST_PLACES = 6;

  /**
   * How far a tone's power stands above that of the frequencies around it, and how many those are.
   */
  private static final double TONE = 50;

  private static final int AROUND = 12;

  private DataChecks() {}

  /** Many values at exactly the greatest one, in data that are noisy elsewhere. */
  static Optional<Warning> saturation(Diagnosis seen, Signal measured) {
    double[] values = measured.array();
    double[] weighted = seen.candidates().data().array();
    double top = Double.NEGATIVE_INFINITY;
    double next = top;
    int atTop = 0;
    int atNext = 0;
    for (int i = 0; i < values.length; i++) {
      if (values[i] < next || weighted[i] == 0) {
        continue;
      }
      if (values[i] > top) {
        next = top;
        atNext = atTop;
        top = values[i];
        atTop = 1;
      } else if (values[i] == top) {
        atTop++;
      } else {
        atNext = values[i] == next ? atNext + 1 : 1;
        next = values[i];
      }
    }
    boolean clipped =
        atNext > 0
            && atTop >= Math.max(4 * atNext, 0.003 * values.length)
            && seen.knowsNoise()
            && seen.noise().posterior().isNoiseKnown()
            && seen.noise().posterior().deviation() > 1e-5 * Vectors.maxAbs(weighted);
    return clipped
        ? Optional.of(
            Kind.SATURATION.warning(
                "%s values of the data are all exactly %s, their greatest, which looks like saturation or"
                    + " clipping. Mask them: weights = data.map { if (it >= data.max()) 0 else 1 }.",
                atTop, top))
        : Optional.empty();
  }

  /** Single values, or short runs, far from the rest, which this solution has not explained. */
  static Optional<Warning> outliers(Diagnosis seen) {
    Grid grid = seen.grid();
    if (Outliers.of(seen.residual(), grid).length == 0
        || !seen.knowsNoise()
        || Vectors.maxAbs(seen.residual()) < seen.noise().posterior().deviation()) {
      return Optional.empty();
    }
    List<String> places =
        Arrays.stream(seen.noise().outliers(grid.size()))
            .mapToObj(
                i -> grid.isImage() ? i / grid.columns() + " to " + i % grid.columns() : "" + i)
            .toList();
    return places.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Kind.OUTLIERS.warning(
                "The data have %s outlier(s), at %s %s, which distort the solution. Use misfit = robust, or"
                    + " mask them with weights = solution.noise.mask.",
                places.size(),
                grid.isImage() ? "row to column" : "index",
                Warning.detail(
                    String.join(", ", places.subList(0, Math.min(MOST_PLACES, places.size())))
                        + (places.size() > MOST_PLACES ? ", ..." : ""))));
  }

  /**
   * A line in the spectrum of a signal, which only a wave as large as all the rest could have
   * driven through the kernel. A true tone passes it well, or has harmonics like itself.
   */
  static Optional<Warning> tone(Diagnosis seen) {
    double[] data = seen.objective().weightedData();
    int m = data.length;
    if (seen.grid().rows() > 1 || m < 4 * AROUND || !(seen.share() > 1e-6)) {
      return Optional.empty();
    }
    double mean = Statistics.mean(data);
    double[] window = Vectors.hann(m);
    double[] modes = Vectors.of(m, i -> window[i] * (data[i] - mean));
    Transform.hartley(1, m).forward(modes, modes);
    double[] power =
        Vectors.of(m / 2, k -> k == 0 ? 0 : modes[k] * modes[k] + modes[m - k] * modes[m - k]);
    List<Integer> lines =
        IntStream.range(AROUND / 2, power.length - AROUND / 3)
            .filter(k -> isLine(power, k))
            .limit(32)
            .boxed()
            .toList();
    if (lines.isEmpty()) {
      return Optional.empty();
    }
    Operator kernel = seen.objective().weightedKernel();
    double greatest = Vectors.squaredNorm(kernel.adjointTimes(data)) / Vectors.squaredNorm(data);
    double[] passed = new double[lines.size()];
    for (int j = 0; j < passed.length; j++) {
      double frequency = 2 * Math.PI * lines.get(j) / m;
      double[] wave = Vectors.of(m, i -> window[i] * Math.cos(frequency * i));
      passed[j] =
          Vectors.squaredNorm(kernel.adjointTimes(wave)) / Vectors.squaredNorm(wave) / greatest;
    }
    double[] driving = Vectors.of(passed.length, j -> 2 * power[lines.get(j)] / passed[j]);
    double total = Arrays.stream(driving).sum();
    return IntStream.range(0, passed.length)
        .filter(j -> passed[j] < 0.05 && driving[j] > 0.6 * total)
        .filter(j -> driving[j] > 0.1 * Arrays.stream(power).sum())
        // Other kernels than blurs may turn a single peak into a wave, which is then most of the
        // data.
        .filter(
            j ->
                seen.objective().kernel() instanceof Convolution
                    || power[lines.get(j)] < 0.05 * Arrays.stream(power).sum())
        .mapToObj(
            j ->
                Kind.TONE.warning(
                    "The data hold a tone, or hum, at a frequency of %s cycles a sample, of which the kernel"
                        + " passes only %s%%. If it entered after the kernel, subtract it from the data:"
                        + " the solution may magnify it.",
                    Checks.rounded((double) lines.get(j) / m, 3),
                    Checks.rounded(100 * Math.sqrt(passed[j]), 2)))
        .findFirst();
  }

  private static boolean isLine(double[] power, int k) {
    if (power[k] <= power[k - 1] || power[k] <= power[k + 1]) {
      return false;
    }
    double[] below = Arrays.copyOfRange(power, Math.max(1, k - AROUND), k - 1);
    double[] above = Arrays.copyOfRange(power, k + 1, Math.min(power.length, k + AROUND));
    // Among more frequencies, chance lets one stand out further.
    return power[k]
        > TONE
            * Math.max(1, Math.pow(power.length / 500.0, 0.2))
            * Math.max(Statistics.quantile(below, 0.5), Statistics.quantile(above, 0.5));
  }
}
