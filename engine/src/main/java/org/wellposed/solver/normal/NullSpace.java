package org.wellposed.solver.normal;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Difference;
import org.wellposed.operator.Operator;
import org.wellposed.signal.Grid;
import org.wellposed.solver.Uniqueness;

/**
 * Refuses large problems that visibly have no single minimizer: the kernel ignores a polynomial or
 * a single unknown that the penalty ignores too. Other shared null vectors go unseen.
 */
@Internal
public final class NullSpace {
  private static final double ROUNDING = 1e-13;

  private NullSpace() {}

  /** Fails if the weighted kernel and the penalty are seen to share a null vector. */
  public static void requireSeen(Operator kernel, Operator penalty, Grid grid) {
    double[] byKernel = seenBy(kernel);
    double[] byPenalty = seenBy(penalty);
    double kernelSize = Vectors.maxAbs(byKernel);
    double penaltySize = Vectors.maxAbs(byPenalty);
    Checks.require(
        Double.isFinite(kernelSize),
        "kernel: its products are not finite. Check its settings, and its functions if it has any.");
    Uniqueness.requireUsableScale(kernelSize);
    for (int i = 0; i < byKernel.length; i++) {
      if (byKernel[i] <= ROUNDING * kernelSize && byPenalty[i] <= ROUNDING * penaltySize) {
        throw Uniqueness.ignoring("the value at " + grid.place(i));
      }
    }
    // What is left of each image, once those of the earlier polynomials are taken out.
    List<double[]> images = new ArrayList<>();
    int order = penalty instanceof Difference difference ? difference.order() : 1;
    for (int down = 0; down < Math.min(order, grid.rows()); down++) {
      for (int across = 0; across < Math.min(order, grid.columns()); across++) {
        double[] polynomial = polynomial(grid, down, across);
        if (Vectors.maxAbs(penalty.times(polynomial)) > ROUNDING * penaltySize) {
          continue;
        }
        double[] image = kernel.times(polynomial);
        for (double[] earlier : images) {
          Vectors.addScaled(image, -Vectors.dot(earlier, image), earlier);
        }
        if (Vectors.maxAbs(image) <= ROUNDING * kernelSize) {
          throw Uniqueness.ignoring(down + across == 0 ? "constants" : "some polynomials");
        }
        Vectors.scale(image, 1 / Vectors.norm(image));
        images.add(image);
      }
    }
  }

  /** About the norm of each column. */
  private static double[] seenBy(Operator operator) {
    SplittableRandom random = new SplittableRandom(0);
    double[] first = operator.adjointTimes(random.doubles(operator.rows(), -1, 1).toArray());
    double[] second = operator.adjointTimes(random.doubles(operator.rows(), -1, 1).toArray());
    return Vectors.of(first.length, i -> Math.abs(first[i]) + Math.abs(second[i]));
  }

  /** A product of Chebyshev polynomials of these degrees. */
  private static double[] polynomial(Grid grid, int down, int across) {
    double[] byRow = chebyshev(grid.rows(), down);
    double[] byColumn = chebyshev(grid.columns(), across);
    return Vectors.of(grid.size(), i -> byRow[i / byColumn.length] * byColumn[i % byColumn.length]);
  }

  private static double[] chebyshev(int size, int degree) {
    return Vectors.of(
        size, i -> degree == 0 ? 1 : Math.cos(degree * Math.acos((2 * i + 1.0) / size - 1)));
  }
}
