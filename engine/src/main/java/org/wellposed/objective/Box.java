package org.wellposed.objective;

import java.util.Arrays;
import org.wellposed.linalg.Internal;

/**
 * A lower and an upper bound for each unknown; they may be infinite. As a functional it is their
 * indicator, and is asked for its value only within them.
 */
@Internal
public record Box(double[] lower, double[] upper) implements Functional {
  /** The value nearest to the given one that unknown i may take. */
  public double clamp(int i, double value) {
    return value < lower[i] ? lower[i] : value > upper[i] ? upper[i] : value;
  }

  /** Whether a value lies strictly between the bounds of unknown i. */
  public boolean isInside(int i, double value) {
    return value > lower[i] && value < upper[i];
  }

  @Override
  public double value(double[] v) {
    return 0;
  }

  @Override
  public void proximal(double[] v, double step, double[] z) {
    Arrays.setAll(z, i -> clamp(i, v[i]));
  }

  @Override
  public double squareWeight(double size) {
    return 0;
  }
}
