package org.wellposed.signal;

import static org.wellposed.linalg.Checks.message;
import static org.wellposed.linalg.Checks.require;

import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Vectors;

/** Takes a 1-D signal to other x. Its own x may rise or fall. */
public final class Sampling {
  /** An x that lies outside by this share of the range has only been rounded. */
  private static final double ROUNDING = 1e-9;

  private Sampling() {}

  /** The points whose x lies between two ends, given in either order. */
  public static Signal between(Signal signal, double from, double to) {
    double[] x = orderedX("between", signal);
    int[] inside =
        IntStream.range(0, x.length)
            .filter(i -> x[i] >= Math.min(from, to) && x[i] <= Math.max(from, to))
            .toArray();
    require(
        inside.length > 0,
        "between: no x lies from %s to %s; they run from %s to %s. Give ends in that range.",
        from,
        to,
        x[0],
        x[x.length - 1]);
    return signal.slice(inside[0], inside[inside.length - 1] + 1);
  }

  /** The same points from the last to the first. */
  public static Signal reversed(Signal signal) {
    Grid grid = signal.grid();
    require(!grid.isImage(), "reversed: works on 1-D signals, but this is an image.");
    Complex.refuse("reversed", grid);
    int size = grid.size();
    Grid back =
        grid.hasX()
            ? Grid.of(Vectors.of(size, i -> grid.x(size - 1 - i))).labelled(grid.label())
            : grid;
    return Signal.wrap(back, 1, Vectors.of(size, i -> signal.array()[size - 1 - i]))
        .named(signal.name());
  }

  /** The values at even steps from the first x toward the last, interpolated linearly. */
  public static Signal resample(Signal signal, double step) {
    double[] x = orderedX("resample", signal);
    require(
        step != 0 && Double.isFinite(step),
        "resample: step must be a number other than 0, but was %s.",
        step);
    double span = x[x.length - 1] - x[0];
    double count = Math.floor(Math.abs(span / step) * (1 + ROUNDING / 2)) + 1;
    Memory.require(3 * count, "resample", "Take a larger step.");
    return resample(signal, Vectors.of((int) count, i -> x[0] + i * Math.copySign(step, span)));
  }

  /** The values at {@code at}, which must lie within the signal's x, interpolated linearly. */
  public static Signal resample(Signal signal, double[] at) {
    double[] x = orderedX("resample", signal);
    int last = x.length - 1;
    require(last > 0, "resample: needs two points or more, but the signal has one.");
    double sign = Math.signum(x[last] - x[0]);
    double[] rising = Vectors.of(x.length, i -> sign * x[i]);
    UnivariateFunction line = new LinearInterpolator().interpolate(rising, signal.array());
    double[] values = new double[at.length];
    for (int i = 0; i < at.length; i++) {
      double inside = Math.max(rising[0], Math.min(rising[last], sign * at[i]));
      require(
          Math.abs(inside - sign * at[i]) <= ROUNDING * (rising[last] - rising[0]),
          "resample: x = %s lies outside the signal, which runs from %s to %s. Keep within that.",
          at[i],
          x[0],
          x[last]);
      values[i] = line.value(inside);
    }
    return Signal.wrap(Grid.of(at).labelled(signal.grid().label()), 1, values).named(signal.name());
  }

  private static double[] orderedX(String operation, Signal signal) {
    Grid grid = signal.grid();
    require(!grid.isImage(), "%s: works on 1-D signals, but this is an image.", operation);
    Complex.refuse(operation, grid);
    return orderedX(operation, grid, "Take a part with slice.");
  }

  /** The x of a line, which must rise or fall throughout. */
  @Internal
  public static double[] orderedX(String operation, Grid grid, String wayOut) {
    double[] x = grid.x();
    for (int i = 1; i < x.length; i++) {
      if (Math.signum(x[i] - x[i - 1]) * Math.signum(x[1] - x[0]) <= 0) {
        throw new IllegalArgumentException(
            message(
                "%s: x must rise or fall throughout, but at %s it goes from %s to %s. %s",
                operation, grid.place(i), x[i - 1], x[i], wayOut));
      }
    }
    return x;
  }
}
