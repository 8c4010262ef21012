package org.wellposed.solver;

import java.util.List;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Box;
import org.wellposed.objective.LeastSquares;
import org.wellposed.objective.Objective;
import org.wellposed.objective.Term;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Operator;
import org.wellposed.operator.Padding;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Margin;

/** Objectives under least squares, for the solvers' tests. */
public final class Objectives {
  private Objectives() {}

  public static Objective of(
      Grid grid, Operator kernel, double[] data, double[] weights, List<Term> terms, Box box) {
    Grid dataGrid = kernel.rows() == grid.size() ? grid : Grid.line(kernel.rows());
    if (kernel instanceof Convolution blur && grid.rows() > 1) {
      Margin margin = blur.padding() == Padding.NONE ? blur.psf().reach() : Margin.NONE;
      dataGrid =
          Grid.image(
              grid.rows() - margin.top() - margin.bottom(),
              grid.columns() - margin.left() - margin.right());
    }
    return new Objective(grid, dataGrid, kernel, new LeastSquares(data, weights), terms, box);
  }

  public static Objective quadratic(
      Grid grid, Operator kernel, double[] data, double[] weights, Operator penalty) {
    return of(grid, kernel, data, weights, List.of(Term.squared(penalty)), null);
  }

  public static Family solve(Plan entry, Objective objective) {
    return entry.solver().prepare(objective, new Workspace()).orElseThrow();
  }
}
