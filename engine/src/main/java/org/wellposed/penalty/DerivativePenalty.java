package org.wellposed.penalty;

import static org.wellposed.linalg.Checks.require;

import java.util.Arrays;
import java.util.List;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.operator.Difference;
import org.wellposed.operator.DividedDifference;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Kronecker;
import org.wellposed.operator.Operator;
import org.wellposed.operator.Stacked;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Margin;
import org.wellposed.signal.Sampling;

/**
 * Differences of an order, divided by the steps of x if {@code scaled}; order 0 is the identity.
 */
record DerivativePenalty(int order, boolean scaled) implements Penalty {
  /** Higher differences of smooth signals drown in rounding. */
  private static final int HIGHEST_ORDER = 8;

  /** Files round their x, so equal steps may come to differ by this factor. */
  private static final double ROUNDED_STEPS = 1.5;

  DerivativePenalty {
    require(
        order >= 0 && order <= HIGHEST_ORDER,
        "derivative: order must be from 0 to %s, but was %s. Orders 1 and 2 are the usual ones.",
        HIGHEST_ORDER,
        order);
  }

  @Override
  public Regularizer on(Setting setting) {
    Grid grid = setting.grid();
    if (order == 0) {
      return Regularizer.squared(new Identity(grid.size()));
    }
    Difference difference = new Difference(grid.rows(), grid.columns(), order);
    require(
        difference.rows() > 0,
        "%s: needs more than %s point(s) in a row, but the solution has %s. Use a lower order.",
        this,
        order,
        grid);
    Grid own = setting.solutionGrid();
    if (!scaled) {
      if (isUneven(own.down()) || isUneven(own.across())) {
        setting
            .warn()
            .accept(
                Kind.UNEVEN_GRID.warning(
                    "penalty: %s takes the points to be evenly spaced, but the solution's x is neither even nor geometric. For a derivative in x, write derivative(%s, scaled = true).",
                    this, order));
      }
      return Regularizer.squared(difference);
    }
    Margin margin = setting.margin();
    if (own.hasAxes()) {
      Operator down = divided(own.down(), margin.top(), grid.rows());
      Operator across = divided(own.across(), margin.left(), grid.columns());
      return Regularizer.squared(
          new Stacked(
              List.of(
                  new Kronecker(new Identity(grid.rows()), across),
                  new Kronecker(down, new Identity(grid.columns())))));
    }
    return Regularizer.squared(own.hasX() ? divided(own, margin.left(), grid.size()) : difference);
  }

  /** Whether x is sorted, and neither its steps nor those of its logarithm are alike. */
  private static boolean isUneven(Grid line) {
    if (!line.hasX() || line.size() < 3) {
      return false;
    }
    double[] steps = Vectors.of(line.size() - 1, i -> line.x(i + 1) - line.x(i));
    return Arrays.stream(steps).allMatch(step -> step * steps[0] > 0)
        && !areAlike(steps)
        && !areAlike(Vectors.of(steps.length, i -> Math.log(line.x(i + 1) / line.x(i))));
  }

  private static boolean areAlike(double[] steps) {
    double greatest = Vectors.maxAbs(steps);
    return Arrays.stream(steps).allMatch(step -> greatest < ROUNDED_STEPS * Math.abs(step));
  }

  /** On a line's x, continued into the margin by its first and its last step. */
  private Operator divided(Grid own, int before, int size) {
    require(
        size > order,
        "%s: needs more than %s point(s) along each axis. Use a lower order.",
        this,
        order);
    int last = own.size() - 1;
    double first = last == 0 ? 1 : own.x(1) - own.x(0);
    double end = last == 0 ? 1 : own.x(last) - own.x(last - 1);
    Sampling.orderedX(toString(), own, "Sort the points, and merge those with equal x.");
    double[] x =
        Vectors.of(
            size,
            k -> {
              int i = k - before;
              return i < 0
                  ? own.x(0) + i * first
                  : i > last ? own.x(last) + (i - last) * end : own.x(i);
            });
    return new DividedDifference(x, order);
  }

  @Override
  public String toString() {
    return order == 0 ? "identity" : "derivative(" + order + (scaled ? ", scaled = true)" : ")");
  }
}
