package org.wellposed.kernel;

import static org.wellposed.linalg.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Kronecker;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Margin;

/**
 * One kernel down the columns of an image, and another across its rows.
 *
 * @param down missing if the rows have nothing to do with each other
 */
record Separable(@Nullable Kernel down, Kernel across) implements Kernel {
  @Override
  public DiscreteKernel discretize(Request request) {
    for (Grid given : Arrays.asList(request.data(), request.solution())) {
      require(
          given == null || given.isImage(),
          "kernel: %s acts on images, but was given %s. Give rows by columns, as image(values) or readImage(path) do.",
          this,
          String.valueOf(given));
    }
    DiscreteKernel second = across.discretize(along(Grid::across, request));
    DiscreteKernel first =
        down == null
            ? unchanged(along(Grid::down, request))
            : down.discretize(along(Grid::down, request));
    for (DiscreteKernel factor : List.of(first, second)) {
      require(
          !factor.grid().isImage() && !factor.dataGrid().isComplex(),
          "kernel: %s needs kernels for real 1-D signals.",
          this);
    }
    Grid grid = Grid.image(first.grid(), second.grid());
    request.requireColumns(this, grid.size());
    return new PlainKernel(
        new Kronecker(first.operator(), second.operator()),
        grid,
        Grid.image(first.dataGrid(), second.dataGrid()),
        new Margin(
            first.margin().left(),
            first.margin().right(),
            second.margin().left(),
            second.margin().right()),
        down == null ? Optional.of(second) : Optional.empty(),
        Stream.concat(first.warnings().stream(), second.warnings().stream()).distinct().toList());
  }

  private static Request along(UnaryOperator<Grid> axis, Request request) {
    Grid data = request.data();
    Grid solution = request.solution();
    return new Request(
        null,
        request.discretization(),
        data == null ? null : axis.apply(data),
        solution == null ? null : axis.apply(solution));
  }

  private DiscreteKernel unchanged(Request request) {
    Grid rows = request.data() != null ? request.data() : request.solution();
    if (rows == null) {
      throw new IllegalArgumentException(
          "kernel: "
              + this
              + " takes its rows from an image, but there is none. Set data, or truth.");
    }
    return new PlainKernel(new Identity(rows.size()), rows, rows, List.of());
  }

  @Override
  public String toString() {
    return down == null ? "eachRow(" + across + ")" : "separable(" + down + ", " + across + ")";
  }
}
