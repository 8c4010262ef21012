package org.wellposed;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Vectors;
import org.wellposed.noise.NoiseModel;
import org.wellposed.noise.Posterior;
import org.wellposed.signal.Signal;

/** The noise that the weighted data show beside their signal: its level, colour and outliers. */
public final class NoiseEstimate {
  private final double deviation;
  private final double level;
  private final double correlation;
  private final boolean isKnown;
  private final List<Integer> outliers;
  private final Signal data;
  private final @Nullable Signal weights;

  NoiseEstimate(NoiseModel model, Measurement measurement) {
    Posterior posterior = model.posterior();
    data = measurement.data();
    weights = measurement.weights();
    deviation = posterior.deviation();
    double size = Vectors.norm(measurement.weightedData().array());
    level = size > 0 ? deviation * Math.sqrt(model.observations()) / size : 0;
    correlation = posterior.correlation();
    isKnown = posterior.isNoiseKnown();
    outliers = Arrays.stream(model.outliers(data.grid().size())).boxed().toList();
  }

  /** The standard deviation of one weighted value. Outliers raise it, until they are masked. */
  public double deviation() {
    return deviation;
  }

  /** The noise's norm over that of the weighted data, such as 0.01 for 1%. */
  public double level() {
    return level;
  }

  /**
   * The correlation of neighbouring values; 0 unless the data speak clearly against white noise.
   */
  public double correlation() {
    return correlation;
  }

  /** False where too few data lie beyond the signal to show the noise. Its size is then a guess. */
  public boolean isKnown() {
    return isKnown;
  }

  /** The indices of the data that lie far from the rest; an image's row by row. */
  public List<Integer> outliers() {
    return outliers;
  }

  /** The problem's weights, or ones, with 0 at the {@link #outliers}. */
  public Signal mask() {
    Signal given =
        weights != null
            ? weights
            : Signal.wrap(data.grid(), 1, Vectors.of(data.grid().size(), i -> 1));
    double[] values = given.values();
    outliers.forEach(i -> Arrays.fill(values, i * given.channels(), (i + 1) * given.channels(), 0));
    return given.withValues(values).named("mask");
  }

  @Override
  public String toString() {
    return !isKnown
        ? "too little shows to tell"
        : Checks.message(
            "%s a point (%s%%), %s%s",
            Checks.rounded(deviation, 3),
            Checks.rounded(100 * level, 2),
            correlation == 0 ? "white" : "neighbours correlate at " + Checks.number(correlation, 2),
            outliers.isEmpty() ? "" : ", with " + outliers.size() + " outlier(s)");
  }
}
