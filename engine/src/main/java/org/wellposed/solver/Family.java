package org.wellposed.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Objective;

/**
 * One problem prepared once, which then answers for any alpha. A method that counts components or
 * iterations takes alpha = 1 / count. A family belongs to one thread at a time.
 */
@Internal
public interface Family {
  /** What the norms at one more alpha cost, which tells a rule how finely to search. */
  enum Cost {
    /** Next to nothing. */
    CLOSED_FORM,
    /** A solve for each half decade, and next to nothing in between, where they are smooth. */
    INTERPOLATED,
    /** A solve, which is quickest near the last one. */
    ITERATED
  }

  /** A family that has at hand the one of its {@link Objective#linearized} problem. */
  interface Linearized {
    /** That family; itself, if it is that one. */
    Family linear();
  }

  /** A family that may know what the noise does to its solutions. */
  interface StandardErrors {
    /** Each value's standard deviation under white noise of deviation 1 in W g. */
    Optional<double[]> standardError(double alpha);
  }

  /** The count that an alpha stands for. */
  static int count(double alpha) {
    return (int) Math.max(1, Math.min(Integer.MAX_VALUE, Math.round(1 / alpha)));
  }

  /** The standard errors of any family, where it knows them. */
  static Optional<double[]> standardError(Family family, double alpha) {
    return family instanceof StandardErrors known ? known.standardError(alpha) : Optional.empty();
  }

  /** The spectrum of any family, where it is known. */
  static Optional<Spectrum> spectrum(Family family) {
    if (family instanceof ChannelFamily colour) {
      return colour.channels().stream()
          .map(Family::spectrum)
          .reduce((a, b) -> a.flatMap(x -> b.map(x::and)))
          .orElseThrow();
    }
    return family instanceof FilterFamily known ? Optional.of(known.spectrum()) : Optional.empty();
  }

  /** The filter at each alpha, if the solutions are a filter's. */
  default Optional<DoubleFunction<Filter>> filters() {
    return Optional.empty();
  }

  /** The solution at an alpha, of which nothing is computed before it is asked for. */
  Fit at(double alpha);

  /**
   * The alphas worth searching: for a linear family, from the least to the greatest squared
   * generalized singular value that matters. Alphas outside it, 0 included, are answered too.
   */
  Range range();

  /** What a search costs. */
  Cost cost();

  /** The way of solving, in a few words for the summary. */
  String description();

  /** The solutions for many alphas, which some families find faster together. */
  default List<double[]> solutions(double[] alphas) {
    return Arrays.stream(alphas).mapToObj(alpha -> at(alpha).solution()).toList();
  }

  /** The size of the solution's change with log alpha. */
  default double sensitivity(double alpha) {
    double step = 1.5;
    double[] smoother = at(alpha * step).estimate();
    return Vectors.norm(Vectors.minus(smoother, at(alpha).estimate())) / Math.log(step);
  }

  /** The alpha that smooths about as much as one of the linearized problem, under this noise. */
  default double equivalentAlpha(double linearAlpha, double deviation) {
    return linearAlpha;
  }
}
