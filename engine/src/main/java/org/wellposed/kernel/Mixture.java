package org.wellposed.kernel;

import static org.wellposed.linalg.Checks.message;
import static org.wellposed.linalg.Checks.require;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.operator.Dense;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Sampling;

/**
 * The matrix h(x_i, y_j) on a grid y of the user's own, with x from the data unless it is given.
 *
 * @param integrates whether each column is multiplied by its weight in the trapezoid rule
 */
record Mixture(Grid nodes, @Nullable Grid x, DoubleBinaryOperator h, boolean integrates)
    implements Kernel {
  static Mixture of(
      double[] grid, double @Nullable [] x, DoubleBinaryOperator h, boolean integrates) {
    String word = word(integrates);
    require(
        grid.length > (integrates ? 1 : 0) && (x == null || x.length > 0),
        "%s: has too few points in its grid, or in x. Give some, as in linspace(0, 1, 100).",
        word);
    Checks.requireFinite(word + ": grid", grid);
    if (integrates) {
      Sampling.orderedX("integral: its grid's", Grid.of(grid), "Sort the grid.");
    }
    return new Mixture(Grid.of(grid), x == null ? null : Grid.of(x), h, integrates);
  }

  private static String word(boolean integrates) {
    return integrates ? "integral" : "mixture";
  }

  @Override
  public DiscreteKernel discretize(Request request) {
    request.refuseDiscretization(this);
    request.refuseImages(this);
    request.requireColumns(this, nodes.size());
    String word = word(integrates);
    Grid at = x != null ? x : request.data();
    if (at == null) {
      throw new IllegalArgumentException(
          message(
              "%1$s: takes its x from the data, but there are none. Set data; or, to simulate them, write %1$s(grid, x = linspace(0, 1, 500)).",
              word));
    }
    Memory.requireMatrices(
        2, at.size(), nodes.size(), "The kernel's matrix", "Use a shorter grid, or bin the data.");
    double[] weights = Vectors.of(nodes.size(), this::weight);
    Matrix matrix =
        Matrix.of(at.size(), nodes.size(), (i, j) -> weights[j] * value(at.x(i), nodes.x(j)));
    List<Warning> doubts =
        at.hasX()
            ? List.of()
            : List.of(
                Kind.KERNEL.warning(
                    "%1$s: the data have no x, so x is 0, 1, 2, ... Give it, as in %1$s(grid, x = times).",
                    word));
    return new PlainKernel(new Dense(matrix), nodes, at, doubts);
  }

  private double weight(int j) {
    return integrates
        ? Math.abs(nodes.x(Math.min(j + 1, nodes.size() - 1)) - nodes.x(Math.max(j - 1, 0))) / 2
        : 1;
  }

  private double value(double at, double node) {
    double value = h.applyAsDouble(at, node);
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          message(
              "%s: its function is %s at x = %s, y = %s. Return its limit there, or leave that point out of the grid.",
              word(integrates), value, at, node));
    }
    return value;
  }

  @Override
  public String toString() {
    return message(
        "%s(%s from %s to %s)", word(integrates), nodes, nodes.x(0), nodes.x(nodes.size() - 1));
  }
}
