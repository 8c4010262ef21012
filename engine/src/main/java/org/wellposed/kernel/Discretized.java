package org.wellposed.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.operator.Operator;
import org.wellposed.signal.Curve;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Source;

/** A continuous kernel under a discretization, with that discretization's own doubts. */
record Discretized(
    Operator operator,
    Grid grid,
    Grid dataGrid,
    ContinuousKernel kernel,
    Discretization method,
    List<Warning> doubts)
    implements DiscreteKernel {
  private static final double TOLERATED_MISMATCH = 0.1;
  private static final int CHECKED_ROWS = 32;

  /** On finer grids the check takes a costly operator's stand-in, and probes no more closely. */
  private static final int FINE = 20_000;

  /** With the solution and the data on the same nodes. */
  static Discretized on(
      double[] nodes, Operator operator, ContinuousKernel kernel, Discretization method) {
    Grid grid = Grid.of(nodes);
    return new Discretized(operator, grid, grid, kernel, method, List.of());
  }

  @Override
  public Optional<Discretization> discretization() {
    return Optional.of(method);
  }

  @Override
  public Optional<Source> ownTruth() {
    return kernel.ownTruth();
  }

  @Override
  public Optional<double[]> exactData(Curve truth) {
    return Optional.of(kernel.apply(truth, dataGrid.x(), grid.size()));
  }

  @Override
  public SpectralError spectralError() {
    kernel.requireOneDomain("spectralError");
    return kernel.spectralError(eigenvalues());
  }

  @Override
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(kernel.warnings());
    warnings.addAll(doubts);
    try {
      double mismatch = mismatch();
      if (mismatch > TOLERATED_MISMATCH) {
        warnings.add(
            Warning.Kind.DISCRETIZATION.warning(
                "discretization: under %s with n = %s, the matrix is %s%% off the continuous"
                    + " operator even on a smooth function. Raise n or try another discretization.",
                method, grid.size(), Math.round(100 * mismatch)));
      }
    } catch (IllegalArgumentException notIntegrable) {
      warnings.add(
          Warning.Kind.DISCRETIZATION.warning(
              "The discretization could not be checked. %s",
              String.valueOf(notIntegrable.getMessage())));
    }

    return warnings;
  }

  /**
   * The error on a smooth function, relative to its data. A kernel that nearly annihilates that
   * function is measured against its response to a rough one.
   */
  private double mismatch() {
    Curve smooth = Curve.of(y -> Math.exp((y - kernel.from()) / kernel.domain().length()));
    int count = Math.min(CHECKED_ROWS, dataGrid.size());
    double[] exact = kernel.apply(smooth, spread(dataGrid.x(), count), Math.min(grid.size(), FINE));
    Operator cheap = grid.size() > FINE ? operator.approximation() : operator;
    double[] discrete = spread(cheap.times(smooth.on(grid, "truth").array()), count);
    double[] rough = new SplittableRandom(0).doubles(grid.size(), -2, 2).toArray();
    double size = Math.max(Vectors.norm(exact), Vectors.norm(spread(cheap.times(rough), count)));
    return Vectors.norm(Vectors.minus(discrete, exact)) / size;
  }

  private static double[] spread(double[] values, int count) {
    return Vectors.of(count, k -> values[(int) ((k + 0.5) * values.length / count)]);
  }

  @Override
  public String toString() {
    return kernel + " under " + method + ", n = " + grid.size();
  }
}
