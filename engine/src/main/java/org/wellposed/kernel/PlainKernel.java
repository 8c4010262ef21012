package org.wellposed.kernel;

import java.util.List;
import java.util.Optional;
import org.wellposed.linalg.Warning;
import org.wellposed.operator.Operator;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Margin;

/** An operator between two grids, with no continuous model behind it. */
record PlainKernel(
    Operator operator,
    Grid grid,
    Grid dataGrid,
    Margin margin,
    Optional<DiscreteKernel> row,
    List<Warning> warnings)
    implements DiscreteKernel {
  PlainKernel(Operator operator, Grid grid, Grid dataGrid, List<Warning> warnings) {
    this(operator, grid, dataGrid, Margin.NONE, Optional.empty(), warnings);
  }

  @Override
  public String toString() {
    return "kernel from " + grid + " to " + dataGrid;
  }
}
