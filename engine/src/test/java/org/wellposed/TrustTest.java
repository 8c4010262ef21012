package org.wellposed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wellposed.kernel.Blurs;
import org.wellposed.kernel.Kernel;
import org.wellposed.kernel.Kernels;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Workspace;
import org.wellposed.penalty.Penalties;
import org.wellposed.rule.Rules;
import org.wellposed.signal.Curve;
import org.wellposed.signal.Noise;
import org.wellposed.signal.Scores;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Constraint;
import org.wellposed.solver.Methods;

/** What a solution says about its own reliability. */
class TrustTest {
  private static final Problem PHILLIPS = Problem.of(Kernels.phillips()).n(64);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void bandsCoverTheSolutionOfCleanData(boolean weighted) {
    double[] deviations = Vectors.of(64, i -> weighted ? 0.01 * (1 + i / 16.0) : 0.02);
    Problem plain =
        PHILLIPS.penalty(Penalties.derivative(1)).alpha(Rules.fixed(weighted ? 300 : 0.1));
    Problem problem = weighted ? plain.weights(Signal.of(deviations).map(s -> 1 / s)) : plain;
    Solution clean = problem.noise(Noise.none()).solve();
    double[] g = clean.data().values();
    Random random = new Random(1);
    Workspace workspace = new Workspace();
    int trials = 500;
    double covered = 0;
    for (int trial = 0; trial < trials; trial++) {
      Signal data = Signal.of(Vectors.of(64, i -> g[i] + deviations[i] * random.nextGaussian()));
      Band band = problem.data(data).solve(workspace).band(0.95);
      double[] above = clean.signal().minus(band.lower()).values();
      double[] below = band.upper().minus(clean.signal()).values();
      for (int i = 0; i < 64; i++) {
        covered += above[i] >= 0 && below[i] >= 0 ? 1 : 0;
      }
    }
    assertThat(covered / trials / 64).isBetween(0.935, 0.965);
  }

  @Test
  void theDiscrepancyPrincipleEstimatesTheNoise() {
    Solution solution = PHILLIPS.n(400).alpha(Rules.discrepancy()).solve();
    double noise = 0.01 * Vectors.norm(solution.data().values());
    assertThat(solution.residualNorm()).isCloseTo(noise, withinPercentage(4));
  }

  @Test
  void amplifiedNoiseIsCalledSo() {
    for (Problem problem :
        List.of(PHILLIPS.alpha(Rules.fixed(1e-9)), PHILLIPS.method(Methods.truncatedSvd(50)))) {
      assertThat(problem.solve().rre()).isGreaterThan(1);
      assertThat(problem.solve().warnings()).singleElement().asString().contains("amplified noise");
    }
  }

  @Test
  void dataThatTheModelCannotFitAreCalledSo() {
    Problem wave = Problem.of(Kernels.deriv2()).truth(Curve.of(x -> Math.sin(7 * x)));
    for (Problem problem :
        List.of(wave.constraint(Constraint.nonNegative()), wave.alpha(Rules.fixed(1)))) {
      assertThat(problem.solve().warnings()).singleElement().asString().contains("unexplained");
    }
  }

  @Test
  void aKernelThatIsTooWideIsCalledSo() {
    Signal lines = Signal.of(Vectors.of(300, i -> i % 70 == 40 ? 1 : 0));
    Signal data = Problem.of(Blurs.gaussianBlur(3)).truth(lines).solve().data();
    assertThat(Problem.of(Blurs.gaussianBlur(3)).data(data).solve().warnings()).isEmpty();
    assertThat(Problem.of(Blurs.gaussianBlur(6)).data(data).solve().warnings()).isNotEmpty();
  }

  @Test
  void theChoiceDoesNotDependOnTheWayOfSolving() {
    // The faint ripple shows only at alphas far below those that fit the rest.
    Curve truth = Curve.of(x -> Math.exp(x) + 3 * Math.sin(16 * Math.PI * x));
    Problem large =
        Problem.of(Kernels.deriv2()).n(700).truth(truth).penalty(Penalties.derivative(1));
    Solution projected = large.solve();
    Kernel stored = Kernels.matrix(Kernels.deriv2().discretize(700).matrix());
    Solution dense =
        Problem.of(stored)
            .data(Signal.of(projected.data().values()))
            .penalty(Penalties.derivative(1))
            .solve();
    assertThat(projected.toString()).contains("Krylov");
    assertThat(dense.toString()).doesNotContain("Krylov");
    double error = Scores.rre(dense.signal(), projected.truth().orElseThrow());
    assertThat(projected.rre()).isCloseTo(error, withinPercentage(15));
    assertThat(error).isLessThan(2 * large.alpha(Rules.oracle()).solve().rre());
  }

  @Test
  void weightsThatMisjudgeTheNoiseAreCalledSo() {
    Solution solution = PHILLIPS.weights(Curve.of(x -> 1)).solve();
    assertThat(solution.warnings()).isEmpty();
    solution.standardError();
    assertThat(solution.warnings()).singleElement().asString().contains("scatter");
  }

  @Test
  void goodSolutionsRaiseNoAlarm() {
    for (Kernel kernel :
        List.of(
            Kernels.shaw(),
            Kernels.phillips(),
            Kernels.gravity(),
            Kernels.heat(),
            Kernels.deriv2())) {
      for (int seed = 0; seed < 10; seed++) {
        Problem problem = Problem.of(kernel).n(64).noise(Noise.gaussian(0.01, seed));
        Solution solution = problem.solve();
        assertThat(solution.warnings()).isEmpty();
        assertThat(problem.alpha(Rules.fixed(solution.alpha())).solve().warnings()).isEmpty();
        assertThat(solution.rre()).isLessThan(3 * problem.alpha(Rules.oracle()).solve().rre());
      }
    }
  }
}
