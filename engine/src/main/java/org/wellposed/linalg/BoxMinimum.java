package org.wellposed.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The minimum of a costly loss, -2 log of a likelihood, over a few numbers that each lie from 0 to
 * 1; and the normal distribution that approximates the likelihood there.
 */
@Internal
public final class BoxMinimum {
  /** Points along each axis, to find the right valley. */
  private static final int SCAN = 9;

  private static final int MOST_SWEEPS = 12;
  private static final double TOLERANCE = 0.01;

  /** The rise of the loss at two standard deviations. */
  private static final double RISE = 4;

  private final ToDoubleFunction<double[]> loss;
  private final Map<List<Double>, Double> seen = new HashMap<>();
  private double[] best;

  /**
   * Searches from a start, by a scan along each axis if asked, and then by Powell's (1964) method.
   */
  public BoxMinimum(ToDoubleFunction<double[]> loss, double[] start, boolean scan) {
    this.loss = loss;
    best = start;
    for (int axis = 0; scan && axis < start.length; axis++) {
      double[] from = best;
      for (int k = 0; k < SCAN; k++) {
        double[] point = from.clone();
        point[axis] = k / (SCAN - 1.0);
        best = at(best) > at(point) ? point : best;
      }
    }
    List<double[]> directions = new ArrayList<>();
    IntStream.range(0, start.length)
        .forEach(axis -> directions.add(unit(axis, scan ? 1.0 / (SCAN - 1) : 0.01)));
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      double[] before = best;
      directions.replaceAll(this::descend);
      if (start.length == 1 || at(best) > at(before) - 10 * TOLERANCE) {
        break;
      }
      // The axes stay, since only they lead along a face of the box.
      directions.subList(start.length, directions.size()).clear();
      directions.add(descend(Vectors.minus(best, before)));
    }
  }

  private double[] unit(int axis, double length) {
    return Vectors.of(best.length, k -> k == axis ? length : 0);
  }

  private double at(double[] point) {
    return seen.computeIfAbsent(
        Arrays.stream(point).boxed().toList(), unused -> loss.applyAsDouble(point));
  }

  private static double[] moved(double[] from, double length, double[] direction) {
    return Vectors.of(from.length, k -> Math.min(1, Math.max(0, from[k] + length * direction[k])));
  }

  /** Moves to the minimum along a direction, and returns it at the length to try next time. */
  private double[] descend(double[] direction) {
    double[] from = best;
    double length =
        LineSearch.minimum(
            t -> at(moved(from, t, direction)),
            -room(Vectors.scaled(-1, direction)),
            room(direction),
            0,
            1,
            TOLERANCE);
    best = moved(from, length, direction);
    return Vectors.scaled(Math.max(0.1, Math.abs(length)) / 2, direction);
  }

  /** How many times a step fits into the box. */
  private double room(double[] step) {
    return IntStream.range(0, step.length)
        .filter(k -> step[k] != 0)
        .mapToDouble(k -> ((step[k] > 0 ? 1 : 0) - best[k]) / step[k])
        .min()
        .orElse(0);
  }

  /** The place of the minimum. */
  public double[] point() {
    return best.clone();
  }

  /**
   * The covariance, from secants that reach about two standard deviations to each side. That of
   * numbers which the loss does not decide is about 1.
   */
  public Matrix covariance() {
    int n = best.length;
    Matrix information = Matrix.zeros(n, n);
    double[] steps = new double[n];
    for (int i = 0; i < n; i++) {
      double up = reach(unit(i, 1));
      double down = reach(unit(i, -1));
      // A side on which the box ends before the loss has risen says nothing.
      double width = Double.isNaN(up) ? down : Double.isNaN(down) ? up : (up + down) / 2;
      information.set(i, i, Double.isNaN(width) ? 1 : RISE / (width * width));
      steps[i] = Double.isNaN(up) ? -down : up;
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        double most = 0.9999 * Math.sqrt(information.get(i, i) * information.get(j, j));
        double mixed =
            Double.isNaN(steps[i] + steps[j])
                ? 0
                : mixed(unit(i, steps[i]), unit(j, steps[j])) / (2 * steps[i] * steps[j]);
        information.set(i, j, Math.max(-most, Math.min(most, mixed)));
        information.set(j, i, information.get(i, j));
      }
    }
    return Cholesky.of(information, 1e-6).solveRows(Matrix.of(n, n, (i, j) -> i == j ? 1 : 0));
  }

  private double mixed(double[] a, double[] b) {
    return at(moved(best, 1, Vectors.plus(a, b)))
        - at(moved(best, 1, a))
        - at(moved(best, 1, b))
        + at(best);
  }

  /** About the distance along an axis at which the loss has risen; NaN if the box ends first. */
  private double reach(double[] axis) {
    double room = room(axis);
    double distance = Math.min(room, 0.01);
    for (int trial = 0; trial < 6 && room > 0; trial++) {
      double factor =
          Math.sqrt(RISE / Math.max(at(moved(best, distance, axis)) - at(best), RISE / 100));
      if (Math.abs(Math.log(factor)) < 0.3 || trial == 5) {
        return distance * factor;
      }
      if (factor > 1 && distance == room) {
        break;
      }
      distance = Math.min(room, distance * factor);
    }
    return Double.NaN;
  }
}
