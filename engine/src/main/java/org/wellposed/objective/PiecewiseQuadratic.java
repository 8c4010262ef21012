package org.wellposed.objective;

import org.wellposed.linalg.Internal;

/** The sum of an even function of each entry, which is a parabola around 0 and straight beyond. */
@Internal
public interface PiecewiseQuadratic extends Functional {
  /** The slope of the straight parts. */
  double steepest();

  /** The parabola's second derivative; infinite for a kink. */
  double curvature();

  @Override
  default double squareWeight(double size) {
    return Math.min(curvature(), steepest() / size) / 2;
  }
}
