package org.wellposed.solver.krylov;

import java.util.function.DoubleBinaryOperator;
import org.wellposed.linalg.ConjugateGradients.Inverse;
import org.wellposed.linalg.ConjugateGradients.Outcome;
import org.wellposed.solver.krylov.Projection.Squares;
import org.wellposed.solver.normal.NormalEquations;
import org.wellposed.solver.normal.NormalEquations.Point;
import org.wellposed.solver.normal.NormalEquations.Weight;

/**
 * When conjugate gradients stop.
 *
 * @param excess how far the objective may stay above its minimum, given its two terms
 */
record Goal(DoubleBinaryOperator excess, int mostSteps) {
  /** Errors below this share of the data's norm, which is about 1, are rounding. */
  private static final double ROUNDING = 1e-14;

  static Goal relative(double error, int steps) {
    return new Goal(
        (misfit, penalty) -> error * error * Math.min(misfit, penalty) + ROUNDING * ROUNDING,
        steps);
  }

  /** Moves a point toward the minimizer, in place. */
  Outcome pursue(NormalEquations equations, Point point, double alpha, Inverse inverse) {
    return equations.improve(
        point,
        Weight.of(1, alpha),
        inverse,
        run -> {
          Squares now = Squares.of(point);
          return run.excess() / excess.applyAsDouble(now.misfit(), alpha * now.penalty());
        },
        mostSteps);
  }
}
