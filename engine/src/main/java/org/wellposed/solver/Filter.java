package org.wellposed.solver;

import org.wellposed.linalg.Internal;

/** Filter factors: the share of each mode that a solution keeps (Hansen, 1998, chapter 4). */
@Internal
@FunctionalInterface
public interface Filter {
  /**
   * The factor for a gain: a squared singular value, which is infinite where the penalty is blind.
   */
  double kept(double gain);

  /** One minus the factor. */
  default double dropped(double gain) {
    return 1 - kept(gain);
  }

  /** The factors gain / (gain + alpha). */
  record Tikhonov(double alpha) implements Filter {
    @Override
    public double kept(double gain) {
      return gain == 0 ? 0 : 1 / (1 + alpha / gain);
    }

    @Override
    public double dropped(double gain) {
      return gain == 0 ? 1 : alpha == 0 ? 0 : 1 / (1 + gain / alpha);
    }
  }
}
