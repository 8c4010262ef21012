package org.wellposed.kernel;

import static org.wellposed.linalg.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wellposed.linalg.Warning;
import org.wellposed.operator.Stacked;
import org.wellposed.signal.Grid;

/** Takes one real solution to the real and the imaginary part of the data. */
record ComplexKernel(Kernel real, Kernel imaginary) implements Kernel {
  @Override
  public DiscreteKernel discretize(Request request) {

    Grid data = request.data();
    Request ofPart =
        new Request(
            request.n(),
            request.discretization(),
            data == null ? null : data.across(),
            request.solution());
    DiscreteKernel first = real.discretize(ofPart);
    DiscreteKernel second = imaginary.discretize(ofPart);
    require(
        !first.dataGrid().isImage()
            && !first.dataGrid().isComplex()
            && first.dataGrid().hasShapeOf(second.dataGrid()),
        "kernel: the parts of %s give %s and %s. They must be real, 1-D and of equal length.",
        this,
        first.dataGrid(),
        second.dataGrid());
    require(
        first.margin().equals(second.margin())
            && first.grid().size() == second.grid().size()
            && haveSameX(first.grid(), second.grid())
            && haveSameX(first.dataGrid(), second.dataGrid()),
        "kernel: the parts of %s lie on different grids. Give both the same.",
        this);
    List<Warning> warnings =
        Stream.concat(first.warnings().stream(), second.warnings().stream()).distinct().toList();
    return new PlainKernel(
        new Stacked(List.of(first.operator(), second.operator())),
        first.grid().hasX() ? first.grid() : second.grid(),
        Grid.complex(first.dataGrid().hasX() ? first.dataGrid() : second.dataGrid()),
        first.margin(),
        Optional.empty(),
        warnings);
  }

  private static boolean haveSameX(Grid a, Grid b) {
    return !a.hasX() || !b.hasX() || Arrays.equals(a.x(), b.x());
  }

  @Override
  public String toString() {
    return "complex(" + real + ", " + imaginary + ")";
  }
}
