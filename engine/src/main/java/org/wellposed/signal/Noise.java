package org.wellposed.signal;

import static org.wellposed.linalg.Checks.require;

import java.util.List;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Warning;

/** Seeded noise: the same signal always gets the same draw. */
public interface Noise {
  /** The signal with noise added. */
  Signal addTo(Signal clean);

  /** What looks like a slip in its settings. */
  @Internal
  default List<Warning> warnings() {
    return List.of();
  }

  /** No noise. */
  static Noise none() {
    return new NoNoise();
  }

  /**
   * White Gaussian noise whose norm is exactly {@code level} times the signal's. It is the draw of
   * MATLAB's {@code rng(seed); randn}.
   */
  static Noise gaussian(double level, int seed) {
    require(
        level >= 0 && Double.isFinite(level),
        "gaussian: level is the noise's norm over the data's, such as 0.01 for 1%%, but was %s.",
        level);
    return new GaussianNoise(level, seed);
  }

  /** Counting noise, where the largest value stands for {@code peak} counts. Units are kept. */
  static Noise poisson(double peak, int seed) {
    require(
        peak > 0 && peak <= 1e9,
        "poisson: peak is the count at the largest value, above 0 and up to 1e9, but was %s.",
        peak);
    return new PoissonNoise(peak, seed);
  }
}
