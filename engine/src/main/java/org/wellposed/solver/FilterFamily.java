package org.wellposed.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Warning.Kind;

/**
 * The solutions of a diagonalized problem under a filter, which is Tikhonov's unless a subclass has
 * another. All norms come from the spectrum.
 */
@Internal
public class FilterFamily implements Family, Family.Linearized, Family.StandardErrors {
  protected final Diagonalization problem;

  /** The solutions of this problem. */
  public FilterFamily(Diagonalization problem) {
    this.problem = problem;
  }

  /** The filter at an alpha. */
  protected Filter filter(double alpha) {
    return new Filter.Tikhonov(alpha);
  }

  @Override
  public Optional<DoubleFunction<Filter>> filters() {
    return Optional.of(this::filter);
  }

  /** The spectrum that the filter is applied to. */
  public Spectrum spectrum() {
    return problem.spectrum();
  }

  /** See {@link Fit#stop}. */
  protected Stop stop(double alpha) {
    long lost = alpha > 0 ? 0 : problem.lost();
    return Stop.of("solved directly")
        .warnIf(
            lost > 0,
            Kind.UNREGULARIZED,
            "alpha is 0 and the kernel loses %s component(s), so many solutions fit equally well."
                + " This is the one with the least penalty.",
            lost);
  }

  @Override
  public Fit at(double alpha) {
    Filter filter = filter(alpha);
    return new Fit() {
      @Override
      public double[] solution() {
        return problem.solution(filter);
      }

      @Override
      public double[] residual() {
        return problem.residual(filter);
      }

      @Override
      public double residualNorm() {
        return spectrum().residualNorm(filter);
      }

      @Override
      public double penaltyNorm() {
        return spectrum().penaltyNorm(filter);
      }

      @Override
      public double degreesOfFreedom() {
        return spectrum().degreesOfFreedom(filter);
      }

      @Override
      public Stop stop() {
        return FilterFamily.this.stop(alpha);
      }
    };
  }

  @Override
  public List<double[]> solutions(double[] alphas) {
    return problem.solutions(Arrays.stream(alphas).mapToObj(this::filter).toList());
  }

  /** The norm of A times the solution's derivative. */
  @Override
  public double sensitivity(double alpha) {
    Filter filter = filter(alpha);
    return spectrum().penaltyNorm(gain -> filter.kept(gain) * filter.dropped(gain));
  }

  @Override
  public Range range() {
    return problem.spectrum().range();
  }

  @Override
  public Cost cost() {
    return Cost.CLOSED_FORM;
  }

  @Override
  public String description() {
    return problem.description();
  }

  @Override
  public Optional<double[]> standardError(double alpha) {
    return Optional.of(problem.standardError(filter(alpha)));
  }

  @Override
  public Family linear() {
    return filter(1) instanceof Filter.Tikhonov ? this : new FilterFamily(problem);
  }
}
