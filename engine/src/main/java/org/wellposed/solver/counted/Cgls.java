package org.wellposed.solver.counted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.wellposed.linalg.ConjugateGradients;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Objective;
import org.wellposed.solver.normal.NormalEquations;
import org.wellposed.solver.normal.NormalEquations.Point;
import org.wellposed.solver.normal.NormalEquations.Weight;

/**
 * Conjugate gradients on |W (K f - g)|^2, from f = 0. Gradients are kept orthogonal while they fit
 * in a few megabytes, so that small problems follow the iterates of exact arithmetic.
 */
@Internal
public final class Cgls implements Iteration {
  private static final int KEPT_VALUES = 1 << 20;
  private static final double CONVERGED = 1e-14;

  private final Point point;
  private final ConjugateGradients.Quadratic misfit;
  private final ConjugateGradients solver;
  private final List<double[]> gradients = new ArrayList<>();
  private final double firstSlope;
  private double slope;

  /** Before the first step. */
  public Cgls(Objective objective) {
    NormalEquations equations = new NormalEquations(List.of(objective.weightedKernel()));
    point = equations.origin(objective.weightedData());
    misfit = equations.quadratic(point, Weight.of(1));
    solver = new ConjugateGradients(point.x().length);
    firstSlope = Vectors.norm(objective.descent(point.x()));
  }

  @Override
  public Optional<String> step() {
    solver.prepare(misfit, this::orthogonalize);
    return slope > CONVERGED * firstSlope && solver.step(misfit)
        ? Optional.empty()
        : Optional.of("converged to the least-squares solution");
  }

  /** It changes the gradient too, and scales its result, so that no square leaves the doubles. */
  private void orthogonalize(double[] gradient, double[] result) {
    for (double[] earlier : gradients) {
      Vectors.addScaled(gradient, -Vectors.dot(earlier, gradient), earlier);
    }
    slope = Vectors.norm(gradient);
    Arrays.setAll(result, i -> gradient[i] / firstSlope);
    if ((gradients.size() + 1L) * gradient.length <= KEPT_VALUES) {
      gradients.add(Vectors.scaled(1 / slope, gradient));
    }
  }

  @Override
  public double[] solution() {
    return point.x();
  }
}
