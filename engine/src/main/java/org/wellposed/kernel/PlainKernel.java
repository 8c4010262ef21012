package org.wellposed.kernel;

import java.util.List;
import org.wellposed.linalg.Warning;
import org.wellposed.operator.Operator;
import org.wellposed.signal.Grid;

/** An operator between two grids, with no continuous model behind it. */
record PlainKernel(Operator operator, Grid grid, Grid dataGrid, List<Warning> warnings)
    implements DiscreteKernel {
  @Override
  public String toString() {
    return "kernel from " + grid + " to " + dataGrid;
  }
}
