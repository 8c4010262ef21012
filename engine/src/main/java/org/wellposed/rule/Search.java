package org.wellposed.rule;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.noise.Whiteness;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Family;
import org.wellposed.solver.Range;

/** Walks a family from smooth solutions to rough ones, as finely as the family can afford. */
final class Search {
  /** As many as Regularization Tools tries. */
  private static final int FINE_POINTS = 200;

  private static final double COUNT_STEP = 1.1;

  private final Candidates candidates;
  private final Family family;
  private final int observations;
  private final @Nullable Range limits;
  private final String rule;

  /** Limits are alphas, or counts for a family that has them. */
  Search(Candidates candidates, @Nullable Range limits, String rule) {
    this.candidates = candidates;
    family = candidates.family();
    observations = candidates.noise().observations();
    this.rule = rule;
    if (limits == null || !isCounted()) {
      this.limits = limits;
    } else {
      double least = Math.ceil(limits.lower());
      Checks.require(
          least <= limits.upper(),
          "%s: this method has a count instead of an alpha, so within must hold a whole number, as"
              + " in 1..50.",
          rule);
      this.limits = new Range(1 / Math.floor(limits.upper()), 1 / least);
    }
  }

  Family family() {
    return family;
  }

  Candidates candidates() {
    return candidates;
  }

  /** The weighted data. */
  Signal data() {
    return candidates.data();
  }

  /** The number of data values that are not masked. */
  int observations() {
    return observations;
  }

  boolean isCounted() {
    return candidates.counted();
  }

  /** Whether norms cost next to nothing anywhere in the range. */
  boolean isCheap() {
    return family.cost() == Family.Cost.CLOSED_FORM;
  }

  /** Whether the user gave the range. */
  boolean isLimited() {
    return limits != null;
  }

  Range range() {
    return limits != null ? limits : family.range();
  }

  /**
   * The range, with a factor added at each end unless the user gave it, or nothing changes there.
   */
  Range widened(double below, double above) {
    return isLimited() || isCounted()
        ? range()
        : range().widened(below, candidates.objective().isQuadratic() ? above : 1);
  }

  /** The alphas to try, largest first. */
  double[] alphas(Range range, boolean fine) {
    if (isCounted()) {
      int last = Family.count(range.lower());
      return IntStream.iterate(
              Family.count(range.upper()),
              count -> count > 0,
              count ->
                  count >= last ? 0 : (int) Math.min(last, Math.max(count + 1, count * COUNT_STEP)))
          .mapToDouble(count -> 1.0 / count)
          .toArray();
    }
    return fine ? range.descending(FINE_POINTS) : range.coarse();
  }

  /** Where a curve that needs only the family's norms is least. */
  Choice minimum(String criterion, DoubleUnaryOperator curve) {
    return minimum(criterion, curve, alphas(range(), isCheap()));
  }

  /** Where a curve is least: the best of the alphas, refined between its neighbours. */
  Choice minimum(String criterion, DoubleUnaryOperator curve, double[] alphas) {
    DoubleUnaryOperator defined =
        alpha -> {
          double value = curve.applyAsDouble(alpha);
          return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
        };
    int best = 0;
    double[] values = new double[alphas.length];
    for (int i = 0; i < alphas.length; i++) {
      Progress.report("choosing alpha", (double) i / alphas.length);
      values[i] = defined.applyAsDouble(alphas[i]);
      best = values[i] < values[best] ? i : best;
      boolean clearlyWorse = best > 0 && values[i] - values[best] > Math.abs(values[best]) / 2;
      if (isWellPast(alphas[best], alphas[i])
          && values[i] >= values[i - 1]
          && (clearlyWorse || !Whiteness.holdsSignal(family.at(alphas[i]).residual(), observations))
          && values[best] != 0
          && values[best] < Double.POSITIVE_INFINITY) {
        break;
      }
    }
    double alpha =
        refine(
            defined,
            alphas[Math.min(best + 1, alphas.length - 1)],
            alphas[best],
            alphas[Math.max(best - 1, 0)]);
    boolean atEnd =
        Math.abs(Math.log(alpha / alphas[0])) < 1e-3
            || Math.abs(Math.log(alpha / alphas[alphas.length - 1])) < 1e-3;
    List<Warning> warnings = atEnd ? List.of(ended("optimum", alpha, alphas)) : List.of();
    return new Choice(alpha, warnings, criterion, curve);
  }

  /** Whether a costly family has been followed far enough beyond the best alpha so far. */
  boolean isWellPast(double best, double alpha) {
    if (isCheap()) {
      return false;
    }
    return isCounted() ? 1 / alpha > 2 / best + 10 : alpha < best / 90;
  }

  private double refine(DoubleUnaryOperator curve, double lower, double best, double upper) {
    if (lower == upper) {
      return best;
    }
    if (isCounted()) {
      int from = Family.count(upper);
      int to = Family.count(lower);
      double chosen = best;
      double least = curve.applyAsDouble(best);
      for (int count = from; count <= to; count += 1 + (to - from) / 20) {
        double value = curve.applyAsDouble(1.0 / count);
        if (value < least) {
          least = value;
          chosen = 1.0 / count;
        }
      }
      return chosen;
    }
    return new Range(lower, upper).minimumNear(best, curve, tolerance());
  }

  /** The relative accuracy of a chosen alpha. */
  private double tolerance() {
    return candidates.isSmooth() ? 2e-4 : 0.03;
  }

  /**
   * The largest alpha of the range at which a curve is not above zero. That is the range's upper
   * end if the curve starts there, and NaN if it never gets there.
   */
  double firstZero(DoubleUnaryOperator curve, Range range) {
    double[] alphas = alphas(range, false);
    for (int i = 0; i < alphas.length; i++) {
      Progress.report("choosing alpha", (double) i / alphas.length);
      if (curve.applyAsDouble(alphas[i]) <= 0) {
        return i == 0 ? alphas[0] : zero(curve, alphas[i], alphas[i - 1]);
      }
    }
    return Double.NaN;
  }

  /** Where a curve reaches zero, between an alpha where it has and a larger one. */
  double zero(DoubleUnaryOperator curve, double lower, double upper) {
    if (isCounted()) {
      int before = Family.count(upper);
      int reached = Family.count(lower);
      while (reached - before > 1) {
        int middle = (before + reached) >>> 1;
        if (curve.applyAsDouble(1.0 / middle) <= 0) {
          reached = middle;
        } else {
          before = middle;
        }
      }
      return 1.0 / reached;
    }
    return new Range(lower, upper).root(curve, (candidates.isSmooth() ? 1e-6 : 0.1) * tolerance());
  }

  /** The warning that the thing sought was not found between the first and last of some alphas. */
  Warning ended(String sought, double alpha, double[] alphas) {
    double largest = Arrays.stream(alphas).max().orElseThrow();
    double least = Arrays.stream(alphas).min().orElseThrow();
    return Kind.NO_OPTIMUM.warning(
        "%s found no %s between %s and %s, and took %s%s. %s",
        rule,
        sought,
        written(isCounted() ? largest : least),
        written(isCounted() ? least : largest),
        label(),
        written(alpha),
        isLimited()
            ? "Widen the range, or leave it out."
            : "Look at plotRule() and plotLCurve(), and compare with another rule.");
  }

  /** As "alpha = 0.1" or "the count 7". */
  String named(double alpha) {
    return Checks.message("%s%s", label(), written(alpha));
  }

  private String label() {
    return isCounted() ? "the count " : "alpha = ";
  }

  private Number written(double alpha) {
    return isCounted() ? (Number) Family.count(alpha) : (Number) alpha;
  }
}
