package org.wellposed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wellposed.penalty.Penalties.adaptiveGraph;
import static org.wellposed.penalty.Penalties.derivative;
import static org.wellposed.penalty.Penalties.guidedBy;
import static org.wellposed.penalty.Penalties.huber;
import static org.wellposed.penalty.Penalties.identity;
import static org.wellposed.penalty.Penalties.l1;
import static org.wellposed.penalty.Penalties.scaledDerivative;
import static org.wellposed.penalty.Penalties.similarityGraph;
import static org.wellposed.penalty.Penalties.sparsity;
import static org.wellposed.penalty.Penalties.sum;
import static org.wellposed.penalty.Penalties.times;
import static org.wellposed.penalty.Penalties.totalVariation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.wellposed.kernel.Blurs;
import org.wellposed.kernel.Boundary;
import org.wellposed.kernel.Kernels;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.LinearOperator;
import org.wellposed.penalty.Penalty;
import org.wellposed.rule.Rules;
import org.wellposed.signal.Noise;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Constraint;
import org.wellposed.solver.Methods;

/** Penalties that are built from parts, against closed forms. */
class PenaltyPartsTest {
  private static Problem denoising(Signal data, Penalty penalty, double alpha) {
    return Problem.of(Blurs.convolution(Signal.of(1)))
        .data(data)
        .penalty(penalty)
        .alpha(Rules.fixed(alpha));
  }

  private static void assertValues(Problem problem, double... expected) {
    assertThat(problem.solve().values()).containsExactly(expected, within(1e-8));
  }

  /** With A = (1, -2, 1), the minimizer is g - A' y for y = A g / 6, cut off at alpha / 2. */
  @Test
  void magnitudesOfSecondDifferencesAreNotTotalVariation() {
    assertValues(denoising(Signal.of(0, 3, 0), l1(derivative(2)), 1), 0.5, 2, 0.5);
    assertValues(denoising(Signal.of(0, 3, 3), l1(derivative(2)), 9), 0.5, 2, 3.5);
  }

  @Test
  void theyGiveStraightPiecesUnderAuto() {
    Problem roof =
        Problem.of(Blurs.gaussianBlur(3))
            .truth(Signal.of(Vectors.of(120, i -> Math.abs(i - 50) / 50.0)))
            .penalty(l1(derivative(2)));
    Solution solution = roof.solve();
    assertThat(
            Arrays.stream(roof.penaltyOperator().times(solution.signal()).values())
                .filter(bend -> Math.abs(bend) > 1e-8))
        .hasSizeBetween(1, 8);
    assertThat(solution.rre()).isLessThan(2 * roof.alpha(Rules.oracle()).solve().rre());
    assertThat(solution.warnings()).isEmpty();
  }

  @Test
  void theReleasedPenaltiesAreMagnitudesOfTheirOperators() {
    assertThat(l1(identity())).isEqualTo(sparsity());
    assertThat(l1(derivative(1))).isEqualTo(totalVariation()).hasToString("totalVariation");
  }

  /** Within delta, g / (1 + alpha); beyond it, g less alpha delta. */
  @Test
  void huberShrinksSmallValuesAndShiftsLargeOnes() {
    assertValues(denoising(Signal.of(0.6, -5, 0), huber(identity(), 0.5), 2), 0.2, -4, 0);
    assertValues(denoising(Signal.of(0.5, -5), huber(times(4, identity()), 0.5), 1), 0.1, -4);
  }

  /** The elastic net: soft thresholding at alpha / 2, over 1 + alpha times the squares' factor. */
  @Test
  void alphaMultipliesAllOfASum() {
    Problem net = denoising(Signal.of(4, -0.5, -7), sum(sparsity(), times(0.25, identity())), 2);
    assertValues(net, 2, 0, -4);
    assertValues(net.constraint(Constraint.bounds(-3, 9)), 2, 0, -3);
    assertValues(net.prior(Signal.of(4, -0.5, 0)), 4, -0.5, -4);
    assertThat(Math.pow(net.solve().penaltyNorm(), 2)).isCloseTo(6 + 0.25 * 20, within(1e-7));
    assertValues(denoising(Signal.of(6), sum(identity(), times(0, sparsity())), 2), 2);
  }

  @Test
  void autoComesNearTheOracleUnderEveryKindOfPart() {
    Signal steps = Signal.of(Vectors.of(100, i -> i / 20 % 2 + 0.2 * Math.sin(i / 9.0)));
    Signal disk = Signal.image(Matrix.of(32, 32, (i, j) -> Math.hypot(i - 14, j - 17) < 8 ? 1 : 0));
    for (Signal truth : List.of(steps, disk)) {
      for (Penalty penalty :
          List.of(
              huber(derivative(1), 0.02),
              sum(totalVariation(), times(0.1, sparsity())),
              sum(derivative(2), times(0.1, identity())),
              sum(totalVariation(), derivative(2)),
              times(1e3, totalVariation()),
              times(1e3, adaptiveGraph()))) {
        Problem problem =
            Problem.of(Blurs.gaussianBlur(1.5))
                .truth(truth)
                .noise(Noise.gaussian(0.03, 1))
                .penalty(penalty);
        assertThat(problem.solve().rre())
            .as("%s", problem)
            .isLessThan(2 * problem.alpha(Rules.oracle()).solve().rre());
      }
    }
  }

  @Test
  void aScaledDerivativeIsExactOnPolynomialsAtUnevenPoints() {
    double[] x = {5, 3, 2.5, 1, 0.1};
    Signal parabola = Signal.of(x, Vectors.of(5, i -> 3 * x[i] * x[i] - x[i]));
    Problem problem =
        Problem.of(Kernels.matrix(Matrix.of(5, 5, (i, j) -> i == j ? 1 : 0)))
            .data(parabola)
            .penalty(scaledDerivative(2));
    assertThat(problem.penaltyOperator().times(parabola).values())
        .containsExactly(new double[] {6, 6, 6}, within(1e-12));
    Signal line = Signal.of(x, Vectors.of(5, i -> 2 - x[i]));
    assertValues(problem.data(line).alpha(Rules.fixed(1e3)), line.values());
    assertThatIllegalArgumentException()
        .isThrownBy(problem.data(Signal.of(new double[] {0, 1, 1, 2, 3}, x))::solve)
        .withMessageContainingAll("scaled = true", "from 1 to 1");
  }

  @Test
  void aGuideTakesThePlaceOfTheData() {
    Signal guide = Signal.of(0, 0, 0.1, 5);
    Matrix a =
        denoising(Signal.of(1, 2, 3, 4), guidedBy(similarityGraph(0.25, 0.01), guide), 1)
            .penaltyOperator()
            .matrix();
    assertThat(new double[] {a.get(0, 1), a.get(1, 2), a.get(2, 3)})
        .containsExactly(new double[] {-1, -Math.exp(-1), 0}, within(1e-12));
  }

  @Test
  void whatMakesNoSenseSaysWhy() {
    Signal data = Signal.of(1, 2, 3);
    Map.of(
            l1(sparsity()), "operator of a quadratic penalty",
            guidedBy(derivative(1), data), "would ignore the guide",
            guidedBy(similarityGraph(0.5, 1), Signal.of(1, 2)), "guidedBy: has 2 values",
            times(0, identity()), "is 0 for every solution")
        .forEach(
            (penalty, why) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(denoising(data, penalty, 1)::solve)
                    .withMessageContaining(why));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> times(-1, identity()))
        .withMessageContaining("at least 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> huber(identity(), 0))
        .withMessageContaining("use l1");
    assertThatIllegalArgumentException()
        .isThrownBy(
            Problem.of(Kernels.shaw()).penalty(sparsity()).method(Methods.truncatedSvd())::solve)
        .withMessageContaining("only a quadratic penalty");
  }

  @Test
  void anOperatorsNormIsItsLargestSingularValue() {
    Problem blurred = Problem.of(Blurs.gaussianBlur(2, Boundary.ZERO_PADDED)).n(90);
    for (LinearOperator a :
        List.of(
            blurred.operator(),
            blurred.penalty(sum(derivative(1), derivative(2))).penaltyOperator().adjoint(),
            blurred.kernel(Blurs.gaussianBlur(2)).operator(),
            Problem.of(Kernels.shaw()).operator())) {
      LinearOperator.Decomposition svd = a.svd();
      assertThat(a.norm()).isCloseTo(svd.values()[0], withinPercentage(1e-6));
      assertThat(a.times(Signal.of(svd.v().column(1))).values())
          .containsExactly(Vectors.scaled(svd.values()[1], svd.u().column(1)), within(1e-10));
    }
  }
}
