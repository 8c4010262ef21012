package org.wellposed.solver;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.wellposed.linalg.Internal;
import org.wellposed.operator.Operator;

/** A linear problem in the generalized singular vectors of its kernel and its penalty. */
@Internal
public interface Diagonalization {
  /** The way that they were found, in a few words. */
  String description();

  /** The spectrum, in which close modes may be merged. It is asked for often. */
  Spectrum spectrum();

  /** The spectrum with no modes merged. */
  default Spectrum exactSpectrum() {
    return spectrum();
  }

  /** The solution under a filter. */
  double[] solution(Filter filter);

  /** The solutions under many. */
  default List<double[]> solutions(List<Filter> filters) {
    return filters.stream().map(this::solution).toList();
  }

  /** W (g - K f) for that solution. */
  double[] residual(Filter filter);

  /** Its standard errors under white noise of deviation 1 in W g. */
  double[] standardError(Filter filter);

  /** The number of modes that the kernel sends to zero. */
  long lost();

  /**
   * The operator B for which |B f|^2 is the sum of each mode's share of |A f|^2 times a weight,
   * given as a function of the mode's gain.
   */
  Operator reweightedPenalty(DoubleUnaryOperator weight);
}
