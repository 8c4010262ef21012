package org.wellposed.kernel;

import java.util.List;
import java.util.Optional;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.operator.Operator;
import org.wellposed.signal.Curve;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Margin;
import org.wellposed.signal.Source;

/** A kernel at one size. */
public interface DiscreteKernel {
  /** Maps the unknowns, margin included, to the data. */
  @Internal
  Operator operator();

  /** Where the solution lives. */
  Grid grid();

  /** Where the data live. */
  Grid dataGrid();

  /** A copy of the dense matrix; refused if it cannot fit in memory. */
  default Matrix matrix() {
    Matrix shared = operator().toMatrix();
    return shared.block(0, shared.rows(), 0, shared.columns());
  }

  /** The matrix's eigenvalues, largest magnitude first. They must be real. */
  default double[] eigenvalues() {
    return Eigenvalues.of(operator());
  }

  /** How far the eigenvalues are from those of the continuous operator, which must be symmetric. */
  default SpectralError spectralError() {
    throw new IllegalArgumentException(
        "spectralError: this kernel has no continuous operator to compare with. Use deriv2, green"
            + " or a symmetric integral; or look at its eigenvalues.");
  }

  /** The largest difference between the matrix times f and the continuous operator applied to f. */
  default double maximumError(Curve f) {
    double[] exact =
        exactData(f)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "maximumError: this kernel has no continuous operator to compare with. Use deriv2, green or integral."));
    return Vectors.maxAbs(Vectors.minus(operator().times(f.on(grid(), "f").array()), exact));
  }

  /** What is solved for around the grid and then cropped. */
  @Internal
  default Margin margin() {
    return Margin.NONE;
  }

  /** The kernel of one row, if each row of an image is a problem of its own. */
  @Internal
  default Optional<DiscreteKernel> row() {
    return Optional.empty();
  }

  /** The discretization that was used, where there is a choice. */
  @Internal
  default Optional<Discretization> discretization() {
    return Optional.empty();
  }

  /** A test kernel's own solution. */
  @Internal
  default Optional<Source> ownTruth() {
    return Optional.empty();
  }

  /** A test kernel's own data, where they are not {@link #exactData} of its own solution. */
  @Internal
  default Optional<double[]> ownData() {
    return Optional.empty();
  }

  /** The continuous operator applied to a function, on the data's grid, where there is one. */
  default Optional<double[]> exactData(Curve truth) {
    return Optional.empty();
  }

  /** Why results with this kernel should be doubted. */
  @Internal
  default List<Warning> warnings() {
    return List.of();
  }
}
