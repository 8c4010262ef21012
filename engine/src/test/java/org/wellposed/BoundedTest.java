package org.wellposed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wellposed.Measured.BLUR;
import static org.wellposed.Measured.assertOptimal;
import static org.wellposed.Measured.peaks;
import static org.wellposed.penalty.Penalties.derivative;
import static org.wellposed.solver.Constraint.nonNegative;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.wellposed.kernel.Blurs;
import org.wellposed.kernel.Boundary;
import org.wellposed.kernel.Kernels;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Workspace;
import org.wellposed.operator.Compression;
import org.wellposed.operator.Dense;
import org.wellposed.penalty.Penalties;
import org.wellposed.rule.Rules;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Noise;
import org.wellposed.signal.Signal;

/** Problems within bounds, at the sizes at which their short cuts take over. */
class BoundedTest {
  private static final double[] T = Grid.linspace(0.005, 4, 800);

  private static Problem decays(int n) {
    return Problem.of(Kernels.exponentials(Grid.geomspace(0.003, 3, n), T))
        .truth(peaks(n, 1))
        .constraint(nonNegative());
  }

  @Test
  void compressedKernelsMeetTheOptimalityConditionsAtAllAlphas() {
    for (int order : new int[] {0, 2}) {
      Problem problem = decays(300).penalty(derivative(order));
      for (Solution solution : problem.solveAll(1e-5, 1e3, 1, 1e-2)) {
        assertOptimal(problem, solution, solution.residual().array(), 1e-6);
      }
    }
  }

  @Test
  void aLargeSmoothKernelIsSolvedInItsLowRank() {
    Problem problem = Problem.of(Kernels.shaw()).n(900).penalty(derivative(1));
    assertThat(
            Compression.of(new Dense(problem.operator().matrix()), new Workspace())
                .reduced()
                .rows())
        .isLessThan(60);
    Solution solution = problem.solve();
    assertOptimal(problem, solution, solution.residual().array(), 1e-6);
    assertThat(solution.prepared.family().at(solution.alpha()).residualNorm())
        .isCloseTo(solution.residualNorm(), withinPercentage(1e-6));
  }

  @Test
  void aFieldOfStarsIsSolvedExactlyAmongItsFewFreePixels() {
    Random random = new Random(2);
    Signal stars =
        Signal.image(
            Matrix.of(
                48, 48, (i, j) -> random.nextDouble() < 0.003 ? 0.3 + random.nextDouble() : 0));
    Problem problem =
        Problem.of(Blurs.gaussianBlur(2, Boundary.REFLECTIVE))
            .truth(stars)
            .constraint(nonNegative());
    Solution solution = problem.solve();
    assertThat(solution.toString()).contains("active sets");
    assertOptimal(problem, solution, solution.residual().array(), 1e-6);
    assertThat(solution.rre()).isLessThan(0.03);
  }

  @Test
  void anErrorOfTheModelDoesNotBreakADistributionIntoSpikes() {
    for (int seed = 1; seed <= 4; seed++) {
      double phase = seed;
      Signal clean = decays(80).noise(Noise.gaussian(0.001, seed)).noisyData(new Workspace());
      Signal bent =
          clean.withValues(
              Vectors.of(
                  800,
                  i -> clean.array()[i] * (1 + 0.01 * Math.sin(phase + 2 * Math.log(i + 2.0)))));
      Problem problem = decays(80).data(bent);
      assertThat(problem.solve().rre())
          .as("%s", seed)
          .isLessThan(2 * problem.alpha(Rules.oracle()).solve().rre());
    }
  }

  @Test
  void unweightedCountsDoNotLeadAutoToFitTheirBrightNoise() {
    Signal disk =
        Signal.image(Matrix.of(48, 48, (i, j) -> Math.hypot(i - 20, j - 25) < 9 ? 200 : 0));
    Problem problem =
        Problem.of(BLUR)
            .truth(disk)
            .noise(Noise.poisson(200, 1))
            .penalty(Penalties.totalVariation());
    assertThat(problem.solve().rre()).isLessThan(0.2);
  }
}
