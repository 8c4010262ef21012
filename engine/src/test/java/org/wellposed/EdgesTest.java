package org.wellposed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.wellposed.penalty.Penalties.adaptiveGraph;
import static org.wellposed.penalty.Penalties.sparsity;
import static org.wellposed.penalty.Penalties.totalVariation;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wellposed.kernel.Blurs;
import org.wellposed.kernel.Kernels;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Ends;
import org.wellposed.penalty.Penalties;
import org.wellposed.penalty.Penalty;
import org.wellposed.rule.Rules;
import org.wellposed.signal.Noise;
import org.wellposed.signal.NormalStream;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Constraint;

/** Total variation, sparsity and the adaptive graph on lines. */
class EdgesTest {
  private static final Penalty NEUMANN = Penalties.laplacian(Ends.NEUMANN);
  private static final DoubleUnaryOperator STEPS = x -> x < 0.25 ? 0 : x < 0.6 ? 1 : 0.4;

  private static Problem blurred(int n, DoubleUnaryOperator f) {
    Signal truth = Signal.of(Vectors.of(n, i -> f.applyAsDouble((i + 0.5) / n)));
    return Problem.of(Blurs.gaussianBlur(2.5)).truth(truth);
  }

  @Test
  void theGraphIsCutAtTheJumpsAndNowhereElse() {
    Solution solution = blurred(80, STEPS).penalty(adaptiveGraph()).solve();
    Matrix weights = solution.diagnostics().graphWeights();
    assertThat(IntStream.range(1, 80).filter(i -> weights.get(i - 1, i) == 0))
        .containsExactly(20, 48);
    assertThat(solution.rre()).isLessThan(0.005);
    assertThat(solution.warnings()).isEmpty();
  }

  @Test
  void jumpsAreFoundOnLongLinesUnderShortAndLongBlurs() {
    Problem problem = blurred(700, STEPS).penalty(adaptiveGraph()).alpha(Rules.fixed(1e8));
    // One misplaced point would give 0.03.
    assertThat(problem.solve().rre()).isLessThan(0.005);
    assertThat(problem.kernel(Blurs.gaussianBlur(12)).solve().rre()).isLessThan(0.005);
  }

  @Test
  void aSteepSlopeIsNotTakenForStairs() {
    Problem problem = blurred(80, x -> Math.tanh(20 * (x - 0.5)));
    assertThat(problem.penalty(adaptiveGraph()).solve().values())
        .containsExactly(problem.penalty(NEUMANN).solve().values(), within(1e-4));
  }

  @Test
  void aMaskedOutlierAndABoundAreHonoured() {
    Problem problem = blurred(80, STEPS);
    double[] data = problem.solve().data().values();
    data[35] = 1e6;
    Problem masked =
        problem
            .data(Signal.of(data))
            .weights(Signal.of(Vectors.of(80, i -> i == 35 ? 0 : 1)))
            .constraint(Constraint.nonNegative());
    for (Penalty penalty : List.of(adaptiveGraph(), totalVariation())) {
      Solution solution = masked.penalty(penalty).solve();
      assertThat(solution.rre()).isLessThan(0.03);
      assertThat(solution.signal().min()).isNotNegative();
    }
  }

  @Test
  void unitsOnlyScaleTheSolution() {
    for (Penalty penalty : List.of(adaptiveGraph(), totalVariation())) {
      Signal plain = blurred(60, STEPS).penalty(penalty).solve().signal();
      for (double unit : new double[] {1e-9, 1e9}) {
        Signal scaled =
            blurred(60, x -> unit * STEPS.applyAsDouble(x)).penalty(penalty).solve().signal();
        assertThat(scaled.map(v -> v / unit).values())
            .containsExactly(plain.values(), within(1e-5));
      }
    }
  }

  @Test
  void constantsOfAnyLengthComeBack() {
    for (int n : new int[] {1, 2, 3, 30}) {
      Problem constant = Problem.of(Blurs.gaussianBlur(0.5)).data(Signal.of(Vectors.of(n, i -> 7)));
      assertThat(constant.penalty(adaptiveGraph()).solve().values())
          .containsExactly(Vectors.of(n, i -> 7), within(1e-6));
    }
  }

  @Test
  void errorsOfTheDiscretizationAreNotTakenForJumps() {
    for (Penalty penalty : List.of(adaptiveGraph(), totalVariation())) {
      assertThat(
              Problem.of(Kernels.deriv2()).n(60).noise(Noise.none()).penalty(penalty).solve().rre())
          .isLessThan(0.25);
    }
  }

  @Test
  void autoFindsAFewSpikesFromFewerDataThanUnknowns() {
    Matrix sensing = Matrix.wrap(40, 90, new NormalStream(1).next(40 * 90));
    Signal spikes = Signal.of(Vectors.of(90, i -> i % 23 == 5 ? 1 : 0));
    assertThat(Problem.of(Kernels.matrix(sensing)).truth(spikes).penalty(sparsity()).solve().rre())
        .isLessThan(0.02);
  }

  @Test
  void theDiscrepancyIsMetAndAutoComesNearTheOracle() {
    Problem problem = blurred(80, STEPS).penalty(totalVariation());
    assertThat(problem.alpha(Rules.discrepancyAtNorm(0.1, 1)).solve().residualNorm())
        .isCloseTo(0.1, within(1e-3));
    assertThat(problem.solve().rre()).isLessThan(1.5 * problem.alpha(Rules.oracle()).solve().rre());
  }

  @Test
  void quasiOptimalityPassesOverTheAlphasAtWhichTheSolutionIsFlat() {
    Problem problem = blurred(80, STEPS).penalty(totalVariation());
    assertThat(problem.alpha(Rules.quasiOptimality()).solve().rre())
        .isLessThan(3 * problem.alpha(Rules.oracle()).solve().rre());
  }

  @Test
  void whatMakesNoSenseIsRefusedOrWarnedOf() {
    Problem problem = blurred(20, STEPS).penalty(totalVariation());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem.penalty(adaptiveGraph().annihilating(Signal.of(1))).solve())
        .withMessageContaining("Leave annihilating out");
    assertThat(problem.alpha(Rules.fixed(0)).solve().warnings())
        .anyMatch(w -> w.contains("alpha is 0"));
  }
}
