package org.wellposed.solver;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.wellposed.linalg.Internal;
import org.wellposed.signal.Grid;

/** An interval of positive alphas. */
@Internal
public record Range(double lower, double upper) {
  /** The ratio of neighbouring alphas, where each is costly. */
  public static final double COARSE_STEP = Math.sqrt(10);

  private static final double GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;

  /** Whether an alpha lies in it, ends included. */
  public boolean contains(double alpha) {
    return lower <= alpha && alpha <= upper;
  }

  /** The nearest alpha that lies in it. */
  public double clamp(double alpha) {
    return Math.min(upper, Math.max(lower, alpha));
  }

  /** With a factor added at each end. */
  public Range widened(double below, double above) {
    return new Range(lower / below, upper * above);
  }

  /** So many alphas with even ratios, largest first. */
  public double[] descending(int points) {
    return Grid.geomspace(upper, lower, lower == upper ? 1 : points);
  }

  /** Alphas at most a coarse step apart, largest first. */
  public double[] coarse() {
    return descending(
        Math.max(5, 1 + (int) Math.ceil(Math.log(upper / lower) / Math.log(COARSE_STEP))));
  }

  /** A root of a curve whose sign differs at the ends, to a share of the range's log width. */
  public double root(DoubleUnaryOperator curve, double accuracy) {
    DoubleUnaryOperator place = t -> t == 1 ? upper : lower * Math.pow(upper / lower, t);
    return place.applyAsDouble(
        new BrentSolver(0, accuracy, 0)
            .solve(1000, t -> curve.applyAsDouble(place.applyAsDouble(t)), 0, 1));
  }

  /**
   * Where a cheap and smooth curve is least: the best coarse alpha, refined between its neighbours.
   */
  public double minimum(DoubleUnaryOperator curve) {
    double[] alphas = coarse();
    double[] values = Arrays.stream(alphas).map(curve).toArray();
    int best = 0;
    for (int i = 0; i < alphas.length; i++) {
      best = values[i] <= values[best] ? i : best;
    }
    return new Range(alphas[Math.min(best + 1, alphas.length - 1)], alphas[Math.max(best - 1, 0)])
        .minimumNear(alphas[best], curve, 2e-4);
  }

  /** Golden section: tries a point in the wider side of the bracket, until that is narrow. */
  public double minimumNear(double start, DoubleUnaryOperator curve, double tolerance) {
    double from = lower;
    double to = upper;
    double best = start;
    double least = curve.applyAsDouble(best);
    while (to > from * (1 + 3 * tolerance)) {
      boolean above = to / best > best / from;
      double trial = best * Math.pow((above ? to : from) / best, GOLDEN_SHARE);
      double value = curve.applyAsDouble(trial);
      double beaten = value < least ? best : trial;
      best = value < least ? trial : best;
      least = Math.min(least, value);
      from = beaten < best ? beaten : from;
      to = beaten > best ? beaten : to;
    }
    return best;
  }
}
