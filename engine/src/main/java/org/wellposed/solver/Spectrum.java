package org.wellposed.solver;

import java.util.Arrays;
import java.util.List;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;

/**
 * A linear problem in the basis that makes it diagonal. A filter's norms follow from it without
 * forming a solution.
 *
 * @param gains each mode's squared generalized singular value; infinite where the penalty is blind
 * @param energies the squared coefficient of the weighted data in each mode
 * @param counts how many modes each entry stands for
 * @param unreachable the squared norm of the part of the data that lies in no mode
 */
@Internal
public record Spectrum(double[] gains, double[] energies, double[] counts, double unreachable) {
  /** Singular values below this share of the largest are rounding. */
  private static final double ROUNDING = 16 * 0x1p-52;

  /** The modes of this problem and of an independent one. */
  public Spectrum and(Spectrum other) {
    if (Arrays.equals(gains, other.gains)) {
      return new Spectrum(
          gains,
          Vectors.plus(energies, other.energies),
          Vectors.plus(counts, other.counts),
          unreachable + other.unreachable);
    }
    return new Spectrum(
        Vectors.concat(List.of(gains, other.gains)),
        Vectors.concat(List.of(energies, other.energies)),
        Vectors.concat(List.of(counts, other.counts)),
        unreachable + other.unreachable);
  }

  /** From the least gain above rounding to the greatest finite one. */
  public Range range() {
    double least = Double.POSITIVE_INFINITY;
    double greatest = 0;
    for (double gain : gains) {
      if (gain < Double.POSITIVE_INFINITY) {
        least = Math.min(least, gain);
        greatest = Math.max(greatest, gain);
      }
    }
    return greatest == 0
        ? new Range(1, 1)
        : new Range(Math.max(least, ROUNDING * ROUNDING * greatest), greatest);
  }

  /** See {@link Fit#residualNorm}. */
  public double residualNorm(Filter filter) {
    double sum = unreachable;
    for (int i = 0; i < gains.length; i++) {
      double dropped = filter.dropped(gains[i]);
      sum += dropped * dropped * energies[i];
    }
    return Math.sqrt(sum);
  }

  /** See {@link Fit#penaltyNorm}. */
  public double penaltyNorm(Filter filter) {
    double sum = 0;
    for (int i = 0; i < gains.length; i++) {
      if (gains[i] > 0) {
        double kept = filter.kept(gains[i]);
        sum += kept * kept / gains[i] * energies[i];
      }
    }
    return Math.sqrt(sum);
  }

  /** See {@link Fit#degreesOfFreedom}. */
  public double degreesOfFreedom(Filter filter) {
    double sum = 0;
    for (int i = 0; i < gains.length; i++) {
      sum += counts[i] * filter.kept(gains[i]);
    }
    return sum;
  }
}
