package org.wellposed.operator;

import org.wellposed.linalg.Internal;

/** Multiplies each mode of a fast transform by a factor. */
@Internal
public record Multiplier(Modes modes, double[] factors) implements SymmetricOperator {
  @Override
  public int rows() {
    return factors.length;
  }

  @Override
  public void apply(double[] x, double[] y) {
    modes.filter(factors, x, y);
  }
}
