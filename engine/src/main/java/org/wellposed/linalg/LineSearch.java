package org.wellposed.linalg;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * The least value of a costly function of one number, by successive parabolas within a bracket, and
 * golden sections where they fail (Brent, 1973). It ends when little more can be gained.
 */
@Internal
public final class LineSearch {
  private static final double GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;
  private static final int MOST_STEPS = 60;

  private LineSearch() {}

  /**
   * The minimum next to a start, between two limits.
   *
   * @param step the first that is tried
   * @param tolerance the gain that is not worth another step
   */
  public static double minimum(
      DoubleUnaryOperator curve,
      double lower,
      double upper,
      double start,
      double step,
      double tolerance) {
    TreeMap<Double, Double> seen = new TreeMap<>();
    seen.put(start, curve.applyAsDouble(start));
    double best = start;
    for (int k = 0; k < MOST_STEPS; k++) {
      double next = next(seen, best, lower, upper, step, tolerance);
      if (seen.containsKey(next)) {
        break;
      }
      double value = curve.applyAsDouble(next);
      best = value < Objects.requireNonNull(seen.get(best)) ? next : best;
      seen.put(next, value);
    }
    return best;
  }

  /** The point to try; the best one, if there is none. */
  private static double next(
      NavigableMap<Double, Double> seen,
      double best,
      double lower,
      double upper,
      double step,
      double tolerance) {
    Map.Entry<Double, Double> left = seen.lowerEntry(best);
    Map.Entry<Double, Double> right = seen.higherEntry(best);
    if (right == null && best < upper) {
      return Math.min(upper, best + (left == null ? step : 2 * (best - left.getKey())));
    }
    if (left == null && best > lower) {
      return Math.max(lower, best - (right == null ? step : 2 * (right.getKey() - best)));
    }
    double least = Objects.requireNonNull(seen.get(best));
    if (left == null || right == null) {
      Map.Entry<Double, Double> inner = left == null ? right : left;
      return inner == null || inner.getValue() - least < 10 * tolerance
          ? best
          : best + (inner.getKey() - best) / 8;
    }
    double before = best - left.getKey();
    double after = right.getKey() - best;
    double fall = (left.getValue() - least) / before;
    double rise = (right.getValue() - least) / after;
    double curvature = (fall + rise) / (before + after);
    double move = (curvature * after - rise) / (2 * curvature);
    double reach = Math.sqrt(tolerance / curvature);
    // A parabola through far points proves nothing, so the bracket must be narrow too.
    if (curvature == 0 || (Math.abs(move) < reach && Math.max(before, after) < 30 * reach)) {
      return best;
    }
    double wider = after > before ? after : -before;
    if (!Double.isFinite(curvature)
        || Math.max(before, after) > 100 * Math.min(before, after) + 300 * reach) {
      return best + GOLDEN_SHARE * wider;
    }
    return best + (Math.abs(move) < reach ? Math.copySign(10 * reach, wider) : move);
  }
}
