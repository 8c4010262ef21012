package org.wellposed.penalty;

import static org.wellposed.linalg.Checks.require;

import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Difference;
import org.wellposed.operator.DividedDifference;
import org.wellposed.operator.Identity;
import org.wellposed.signal.Grid;

/**
 * Differences of an order, divided by the steps of x if {@code scaled}; order 0 is the identity.
 */
record DerivativePenalty(int order, boolean scaled) implements Penalty {
  /** Higher differences of smooth signals drown in rounding. */
  private static final int HIGHEST_ORDER = 8;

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
    boolean hasSteps = scaled && setting.solutionGrid().hasX();
    return Regularizer.squared(hasSteps ? new DividedDifference(x(setting), order) : difference);
  }

  /** The solution's x, continued into the margin by its first and its last step. */
  private double[] x(Setting setting) {
    Grid own = setting.solutionGrid();
    int last = own.size() - 1;
    double first = last == 0 ? 1 : own.x(1) - own.x(0);
    double end = last == 0 ? 1 : own.x(last) - own.x(last - 1);
    for (int i = 1; i <= last; i++) {
      if (!((own.x(i) - own.x(i - 1)) * Math.signum(first) > 0)) {
        throw new IllegalArgumentException(
            Checks.message(
                "%s: the solution's x must rise or fall throughout, but %s follows %s at %s. Sort"
                    + " the points, and merge those with equal x.",
                this, own.x(i), own.x(i - 1), own.place(i)));
      }
    }
    return Vectors.of(
        setting.grid().size(),
        k -> {
          int i = k - setting.margin().left();
          return i < 0
              ? own.x(0) + i * first
              : i > last ? own.x(last) + (i - last) * end : own.x(i);
        });
  }

  @Override
  public String toString() {
    return order == 0 ? "identity" : "derivative(" + order + (scaled ? ", scaled = true)" : ")");
  }
}
