package org.wellposed.noise;

import java.util.ArrayList;
import java.util.List;

/**
 * The shape of a noise spectrum: that of a first-order autoregression, times that of a Gaussian
 * filter, on a white floor.
 *
 * @param memory the autoregression's coefficient
 * @param width the filter's standard deviation, in samples
 * @param isRough whether it stands for shapes that are only roughly like it
 * @param prior its probability before the data are seen
 */
record Colour(double memory, double width, double floor, boolean isRough, double prior) {
  static final Colour WHITE = new Colour(0, 0, 0, false, 0.65);

  /** White first. A drifting detector is taken to be more common than a filtering one. */
  static final List<Colour> ALL = all();

  private static List<Colour> all() {
    List<Colour> all = new ArrayList<>(List.of(WHITE));
    for (double memory : new double[] {0.4, 0.6, 0.75, 0.85, 0.92}) {
      all.add(new Colour(memory, 0, 0, false, 0.25 / 5));
    }
    // What a kernel misses at an end, or at an edge, has about the spectrum of a random walk.
    for (double memory : new double[] {0.85, 0.98}) {
      all.add(new Colour(memory, 0, 0, true, 0.05 / 2));
    }
    for (double width : new double[] {0.5, 0.7, 1, 1.4, 2, 2.8}) {
      all.add(new Colour(0, width, 1e-9, true, 0.05 / 12));
      all.add(new Colour(0, width, 1e-2, true, 0.05 / 12));
    }
    return List.copyOf(all);
  }

  /** The power at a frequency in radians a sample, over that at 0. */
  double power(double frequency) {
    double swing = 2 * Math.sin(Math.min(frequency, Math.PI) / 2) / (1 - memory);
    return (Math.exp(-Math.pow(width * frequency, 2)) / (1 + memory * swing * swing) + floor)
        / (1 + floor);
  }
}
