package org.wellposed.kernel;

import java.util.List;
import java.util.stream.Stream;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.operator.Dense;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Sampling;

/**
 * The projection of a function of the radius, taken to be constant on the ring around each point:
 * the matrix of onion peeling (Dasch, 1992).
 */
record Abel() implements Kernel {
  @Override
  public DiscreteKernel discretize(Request request) {
    request.refuseDiscretization(this);
    request.refuseImages(this);
    int n = request.size();
    Grid grid =
        Stream.of(request.data(), request.solution())
            .filter(given -> given != null && given.hasX() && given.size() == n)
            .findFirst()
            .orElse(Grid.line(n));
    double[] x = Sampling.orderedX("abel", grid, "Sort the data by their distance from the axis.");
    double[] radii = Vectors.of(n, i -> Math.abs(x[i] - x[0]));
    double last = n == 1 ? 0.5 : 1.5 * radii[n - 1] - 0.5 * radii[n - 2];
    double[] edges =
        Vectors.of(n + 1, j -> j == 0 ? 0 : j == n ? last : (radii[j - 1] + radii[j]) / 2);
    Memory.requireMatrices(2, n, n, "The matrix of abel", "Bin the data.");
    Matrix matrix =
        Matrix.ofRows(
            n, i -> Vectors.of(n, j -> chord(edges[j + 1], radii[i]) - chord(edges[j], radii[i])));
    List<Warning> doubts =
        x[0] == 0
            ? List.of()
            : List.of(
                Kind.KERNEL.warning(
                    "abel: takes the first point for the axis, but its x is %s. Cut the data at the axis, and measure x from there (mapX).",
                    x[0]));
    return new PlainKernel(new Dense(matrix), grid.labelled("r"), grid, doubts);
  }

  /** The length within a circle of the line at a distance from its centre. */
  private static double chord(double radius, double distance) {
    return radius > distance ? 2 * Math.sqrt((radius - distance) * (radius + distance)) : 0;
  }

  @Override
  public String toString() {
    return "abel";
  }
}
