package org.wellposed.solver.counted;

import java.util.Arrays;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.solver.Diagonalization;
import org.wellposed.solver.Family;
import org.wellposed.solver.Filter;
import org.wellposed.solver.FilterFamily;
import org.wellposed.solver.Range;
import org.wellposed.solver.Spectrum;
import org.wellposed.solver.Stop;

/**
 * The filter that keeps the modes with the largest generalized singular values whole, and all that
 * the penalty ignores. Modes with equal values go together, as no order among them is right.
 */
@Internal
public final class TruncatedSvd extends FilterFamily {
  private static final double EQUAL = 1 - 1e-10;

  private final Spectrum spectrum;
  private final double[] ascending;

  /** The truncations of this problem. */
  public TruncatedSvd(Diagonalization problem) {
    super(problem);
    spectrum = problem.exactSpectrum();
    ascending =
        Arrays.stream(spectrum.gains()).filter(g -> g > 0 && Double.isFinite(g)).sorted().toArray();
  }

  /** The least gain that is kept. */
  private double last(double alpha) {
    int kept = Math.min(Family.count(alpha), ascending.length);
    return kept == 0 ? Double.POSITIVE_INFINITY : ascending[ascending.length - kept];
  }

  @Override
  protected Filter filter(double alpha) {
    double least = EQUAL * last(alpha);
    return gain -> gain >= least ? 1 : 0;
  }

  @Override
  public Spectrum spectrum() {
    return spectrum;
  }

  @Override
  public Range range() {
    return new Range(1.0 / Math.max(1, ascending.length), 1);
  }

  @Override
  public String description() {
    return super.description() + ", truncated";
  }

  /** The size of the last component kept. */
  @Override
  public double sensitivity(double alpha) {
    double last = last(alpha);
    return spectrum.penaltyNorm(gain -> gain >= EQUAL * last && EQUAL * gain <= last ? 1 : 0);
  }

  @Override
  protected Stop stop(double alpha) {
    int count = Family.count(alpha);
    long kept = (long) Arrays.stream(ascending).map(filter(alpha)::kept).sum();
    long ignored = Math.round(spectrum.degreesOfFreedom(filter(alpha))) - kept;
    return Stop.of(
            Checks.message("kept %s of %s components", kept, ascending.length)
                + (kept > count ? " (equal singular values go together)" : "")
                + (ignored > 0 ? " and the " + ignored + " that the penalty ignores" : ""))
        .warnIf(
            count > Math.max(1, ascending.length),
            Kind.UNREGULARIZED,
            "truncatedSvd: k is %s, but only %s components stand above rounding. All of them were"
                + " kept, so nothing holds back the noise.",
            count,
            ascending.length);
  }
}
