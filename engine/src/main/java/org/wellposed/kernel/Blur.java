package org.wellposed.kernel;

import static org.wellposed.linalg.Checks.message;
import static org.wellposed.linalg.Checks.require;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.wellposed.linalg.Warning;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Operator;
import org.wellposed.operator.Psf;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Margin;

/** A convolution on whatever grid the problem's signals have. */
record Blur(Spread spread, Boundary boundary) implements Kernel {
  /** Files round their x, so it may lie this share of a step off the even grid. */
  private static final double ROUNDED_X = 0.2;

  @Override
  public DiscreteKernel discretize(Request request) {
    if (request.discretization() != null) {
      throw new IllegalArgumentException(
          message(
              "discretization = %s would be ignored, as %s works on samples. Leave it out.",
              request.discretization(), spread.name()));
    }
    request.refuseComplex(this);
    Grid grid = gridFor(request);
    requireEven(spread.name(), grid);
    Psf psf = spread.psf(grid);
    return new Sampled(
        Convolution.of(psf, grid.rows(), grid.columns(), boundary.padding()),
        grid,
        boundary == Boundary.UNKNOWN ? psf.reach() : Margin.NONE,
        spread.warnings(grid));
  }

  private record Sampled(Operator operator, Grid grid, Margin margin, List<Warning> warnings)
      implements DiscreteKernel {
    @Override
    public Grid dataGrid() {
      return grid;
    }
  }

  private Grid gridFor(Request request) {
    Integer n = request.n();
    Grid data = request.data();
    Grid solution = request.solution();
    boolean onlySolutionHasX =
        data != null && solution != null && !data.hasX() && solution.hasShapeOf(data);
    Grid grid = data == null || onlySolutionHasX ? solution : data;
    if (grid == null) {
      return Grid.line(n == null ? Request.DEFAULT_SIZE : n);
    }
    if (n != null) {
      require(
          n == grid.size(),
          "n = %s, but %s keeps the size of the problem's signal, %s. Leave n out.",
          n,
          spread.name(),
          grid);
    }
    return grid;
  }

  /** The mean step of x, on a line of two points or more. */
  static double step(Grid grid) {
    return (grid.x(grid.size() - 1) - grid.x(0)) / (grid.size() - 1);
  }

  /** Fails, at the most unusual step, unless x is evenly spaced. */
  static void requireEven(String what, Grid grid) {
    if (!grid.hasX() || grid.size() < 2) {
      return;
    }
    double step = step(grid);
    if (IntStream.range(0, grid.size())
        .allMatch(i -> Math.abs(grid.x(i) - grid.x(0) - i * step) < ROUNDED_X * Math.abs(step))) {
      return;
    }
    double[] steps =
        IntStream.range(1, grid.size())
            .mapToDouble(i -> grid.x(i) - grid.x(i - 1))
            .sorted()
            .toArray();
    double usual = steps[(steps.length - 1) / 2];
    int worst =
        IntStream.range(1, grid.size())
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(grid.x(i) - grid.x(i - 1) - usual)))
            .orElseThrow();
    throw new IllegalArgumentException(
        message(
            "%s: %s needs evenly spaced x, but here x goes from %s to %s, while its usual step is %s."
                + " Use s.resample(step) for an even grid; to take the samples as"
                + " evenly spaced, give the values alone: signal(s.values).",
            grid.place(worst), what, grid.x(worst - 1), grid.x(worst), usual));
  }

  @Override
  public String toString() {
    return spread.name() + "(" + spread.arguments() + ", boundary = " + boundary + ")";
  }
}
