package org.wellposed.solver.counted;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Parallel;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.objective.Objective;
import org.wellposed.objective.PoissonDeviance;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Operator;
import org.wellposed.operator.Padding;
import org.wellposed.solver.Uniqueness;

/**
 * Expectation maximization for counts: f times K'(w g / (K f + b)) / K'w, from a constant and with
 * a known background b. It raises the Poisson likelihood in which point i counts w = W_i^2 times.
 * Dividing by K'w keeps borders and the edges of masks from drifting.
 */
@Internal
public final class RichardsonLucy implements Iteration {
  /** Below this share of the largest value, a product by FFT is rounding. */
  private static final double ROUNDING = 1e-14;

  /** Unknowns that the data see less than this, relative to the best seen, keep their start. */
  private static final double UNSEEN = 1e-11;

  /** A negative value beyond this share of the largest is not put down to rounding. */
  private static final double NEGATIVE = 1e-9;

  /** How many columns of an operator that has no entries are looked at. */
  private static final int PROBES = 32;

  private static final int GRAIN = 1 << 15;

  private final Operator kernel;
  private final double @Nullable [] weights;
  private final double @Nullable [] offset;
  private final double[] counts;
  private final double[] sensitivity;
  private final double[] solution;
  private final double[] ratios;
  private final double[] factors;
  private final double floor;
  private final double unseen;
  private final double start;
  private final List<Warning> warnings;

  /** Before the first step. */
  public RichardsonLucy(Objective objective) {
    kernel = objective.kernel();
    requireNonNegative(kernel);
    double[] given = objective.misfit().weights();
    double[] g = objective.misfit().data();
    double[] w = given == null ? Vectors.of(g.length, i -> 1) : Vectors.times(given, given);
    weights = given == null ? null : w;
    offset = objective.misfit() instanceof PoissonDeviance deviance ? deviance.offset() : null;
    double[] measured = offset == null ? g : Vectors.plus(g, offset);
    counts = Vectors.of(g.length, i -> w[i] == 0 ? 0 : measured[i]);
    floor = ROUNDING * Vectors.maxAbs(counts);
    warnings = dropNegatives(counts, NEGATIVE / ROUNDING * floor);
    sensitivity = kernel.adjointTimes(w);
    double bestSeen = Vectors.maxAbs(sensitivity);
    Uniqueness.requireUsableScale(given == null ? bestSeen : bestSeen / Vectors.maxAbs(given));
    unseen = UNSEEN * bestSeen;
    start = Vectors.dot(w, counts) / Arrays.stream(sensitivity).sum();
    solution = Vectors.of(kernel.columns(), i -> start);
    ratios = new double[g.length];
    factors = new double[solution.length];
  }

  private static void requireNonNegative(Operator kernel) {
    if (kernel instanceof Convolution blur) {
      Checks.require(
          blur.padding() != Padding.ANTISYMMETRIC,
          "method: richardsonLucy needs a kernel with no negative entry, but boundary ="
              + " antireflective subtracts samples. Use reflective or unknown.");
      requireNonNegative(blur.psf().values(), "its PSF", "Clip it: psf.map { max(it, 0.0) }.");
    } else if (kernel.isDense()) {
      requireNonNegative(kernel.toMatrix().array(), "it", "Use cgls, or constraint = nonNegative.");
    } else {
      int last = kernel.columns() - 1;
      for (int probe = 0; probe < Math.min(PROBES, last + 1); probe++) {
        double[] impulse = new double[last + 1];
        impulse[last < PROBES ? probe : (int) ((long) probe * last / (PROBES - 1))] = 1;
        requireNonNegative(kernel.times(impulse), "it", "Use cgls, or constraint = nonNegative.");
      }
    }
  }

  private static void requireNonNegative(double[] entries, String holder, String wayOut) {
    double least = Arrays.stream(entries).reduce(0, Math::min);
    Checks.require(
        least >= -NEGATIVE * Vectors.maxAbs(entries),
        "method: richardsonLucy needs a kernel with no negative entry, but %s holds %s. %s",
        holder,
        least,
        wayOut);
  }

  /** Sets negative counts to zero, with a warning if they are more than rounding. */
  private static List<Warning> dropNegatives(double[] counts, double rounding) {
    int negative = 0;
    double least = 0;
    double sum = 0;
    for (int i = 0; i < counts.length; i++) {
      sum += counts[i];
      if (counts[i] < 0) {
        negative += counts[i] < -rounding ? 1 : 0;
        least = Math.min(least, counts[i]);
        counts[i] = 0;
      }
    }
    Checks.require(
        sum >= 0,
        "data: richardsonLucy takes them as counts, but they sum to %s. Add back the background that"
            + " was subtracted, or use cgls or tikhonov.",
        sum);
    return negative == 0
        ? List.of()
        : List.of(
            Kind.NEGATIVE_COUNTS.warning(
                "richardsonLucy takes the data as counts, so it read %s negative value(s), down to"
                    + " %s, as 0. That raises the solution where it is faint; tikhonov with"
                    + " constraint = nonNegative does not.",
                negative, least));
  }

  @Override
  public Optional<String> step() {
    kernel.apply(solution, ratios);
    if (offset != null) {
      Vectors.addScaled(ratios, 1, offset);
    }
    Parallel.forRange(ratios.length, GRAIN, this::divide);
    kernel.applyAdjoint(ratios, factors);
    return Parallel.sum(solution.length, GRAIN, this::multiply) > 0
        ? Optional.empty()
        : Optional.of("the solution no longer changed");
  }

  /** Where nothing is fitted, 0 / 0 is 0, and counts that the kernel cannot reach pull nothing. */
  private void divide(int from, int to) {
    for (int i = from; i < to; i++) {
      double ratio = ratios[i] > floor ? counts[i] / ratios[i] : Math.signum(counts[i]);
      ratios[i] = weights == null ? ratio : weights[i] * ratio;
    }
  }

  /** Counts the values that change by more than rounding. */
  private double multiply(int from, int to) {
    int changed = 0;
    for (int i = from; i < to; i++) {
      if (sensitivity[i] > unseen) {
        double before = solution[i];
        double after = before * (factors[i] / sensitivity[i]);
        // Values that die away would slow all arithmetic as subnormal numbers.
        solution[i] = after > 1e-100 * start ? after : 0;
        changed += Math.abs(solution[i] - before) > ROUNDING * before ? 1 : 0;
      }
    }
    return changed;
  }

  @Override
  public double[] solution() {
    return solution;
  }

  @Override
  public List<Warning> warnings() {
    return warnings;
  }
}
