package org.wellposed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.wellposed.kernel.Blurs;
import org.wellposed.kernel.Boundary;
import org.wellposed.kernel.Kernel;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.linalg.Workspace;
import org.wellposed.signal.Noise;
import org.wellposed.signal.Signal;

/** Signals and checks that the tests of measured data share. */
final class Measured {
  static final Kernel BLUR = Blurs.gaussianBlur(2, Boundary.ZERO_PADDED);

  private Measured() {}

  /** Two peaks on zero. */
  static Signal peaks(int n, double height) {
    return Signal.of(
        Vectors.of(
            n, i -> height * (bump(i, 0.3 * n, 0.04 * n) + 0.6 * bump(i, 0.6 * n, 0.07 * n))));
  }

  static double bump(double x, double centre, double width) {
    return Math.exp(-Math.pow((x - centre) / width, 2));
  }

  static Signal exact(Kernel kernel, Signal truth) {
    return Problem.of(kernel).truth(truth).noise(Noise.none()).noisyData(new Workspace());
  }

  static List<Kind> kinds(Solution solution) {
    return solution.typedWarnings().stream().map(Warning::kind).toList();
  }

  /**
   * The conditions for a minimum under a quadratic penalty and perhaps nonNegative, given minus
   * half the misfit's derivative with respect to the model.
   */
  static void assertOptimal(Problem problem, Solution solution, double[] pull, double tolerance) {
    Matrix a = problem.penaltyOperator().matrix();
    double[] f = solution.values();
    double[] fromData = problem.operator().matrix().transposeTimes(pull);
    double[] fromPenalty = Vectors.scaled(solution.alpha(), a.transposeTimes(a.times(f)));
    boolean bounded = problem.declared().containsKey("constraint");
    double size = Vectors.maxAbs(fromData);
    for (int j = 0; j < f.length; j++) {
      double descent = fromData[j] - fromPenalty[j];
      assertThat(bounded && f[j] == 0 ? descent : Math.abs(descent)).isLessThan(tolerance * size);
    }
  }

  static void assertRefused(Problem problem, String... words) {
    assertThatIllegalArgumentException().isThrownBy(problem::solve).withMessageContainingAll(words);
  }
}
