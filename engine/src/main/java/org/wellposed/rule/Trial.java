package org.wellposed.rule;

import org.wellposed.signal.Signal;
import org.wellposed.solver.Family;
import org.wellposed.solver.Fit;

/** One solution that a rule may choose. Each number is computed when it is asked for. */
public final class Trial {
  private final Search search;
  private final double alpha;

  Trial(Search search, double alpha) {
    this.search = search;
    this.alpha = alpha;
  }

  /** The penalty's factor; 1 / count under a method that has a count instead. */
  public double alpha() {
    return alpha;
  }

  /** The number of components or iterations; 0 under a method that has none. */
  public int count() {
    return search.isCounted() ? Family.count(alpha) : 0;
  }

  /** The solution, to the accuracy of a search. */
  public Signal signal() {
    return search.candidates().signal().apply(fit().estimate());
  }

  /** The norm of W (g - K f). */
  public double residualNorm() {
    return fit().residualNorm();
  }

  /** The square root of what alpha multiplies: |A (f - prior)| for a quadratic penalty. */
  public double penaltyNorm() {
    return fit().penaltyNorm();
  }

  /** The trace of the derivative of the fitted data with respect to the data. */
  public double degreesOfFreedom() {
    return fit().degreesOfFreedom();
  }

  /** The number of data values that are not masked. */
  public int dataSize() {
    return search.observations();
  }

  private Fit fit() {
    return search.family().at(alpha);
  }

  @Override
  public String toString() {
    return search.named(alpha);
  }
}
