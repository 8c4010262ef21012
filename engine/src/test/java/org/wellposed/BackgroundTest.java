package org.wellposed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wellposed.Measured.BLUR;
import static org.wellposed.Measured.assertRefused;
import static org.wellposed.Measured.bump;
import static org.wellposed.Measured.exact;
import static org.wellposed.Measured.kinds;
import static org.wellposed.Measured.peaks;
import static org.wellposed.penalty.Penalties.derivative;
import static org.wellposed.solver.Agreement.assertClose;
import static org.wellposed.solver.Constraint.nonNegative;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.wellposed.kernel.Blurs;
import org.wellposed.kernel.Boundary;
import org.wellposed.kernel.Kernel;
import org.wellposed.kernel.Kernels;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.penalty.Penalties;
import org.wellposed.rule.Rules;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Noise;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Methods;

class BackgroundTest {
  private static final double[] T = Grid.linspace(0, 3, 300);
  private static final double[] TAU = Grid.geomspace(0.02, 1, 40);
  private static final Kernel DECAYS = Kernels.exponentials(TAU, T);
  private static final Signal AMOUNTS = Signal.of(Vectors.of(40, j -> bump(j, 20, 4)));

  private static Problem decayOn(DoubleUnaryOperator baseline) {
    Signal data =
        exact(DECAYS, AMOUNTS).plus(Signal.of(T, Arrays.stream(T).map(baseline).toArray()));
    return Problem.of(DECAYS).data(data).truth(AMOUNTS).noise(Noise.gaussian(0.001, 1));
  }

  @Test
  void equalsLeastSquaresWithColumnsThatCostNothing() {
    Signal weights = Signal.of(Vectors.of(300, i -> i % 11 == 3 ? 0 : 1 + i / 100.0));
    Problem plain = decayOn(t -> 0.3 - 0.2 * t).weights(weights).alpha(Rules.fixed(0.01));
    Solution solution = plain.background(Background.polynomial(1)).solve();
    Matrix k = plain.operator().matrix();
    Solution joint =
        Problem.of(
                Kernels.matrix(
                    Matrix.of(300, 42, (i, j) -> j < 40 ? k.get(i, j) : Math.pow(T[i], j - 40))))
            .data(solution.data())
            .weights(weights)
            .penalty(Penalties.matrixPenalty(Matrix.of(40, 42, (i, j) -> i == j ? 1 : 0)))
            .alpha(Rules.fixed(0.01))
            .solve();
    assertClose(solution.values(), Arrays.copyOf(joint.values(), 40), 1e-8);
    assertThat(solution.number("constant")).isCloseTo(joint.values()[40], within(1e-8));
    assertThat(solution.number("x")).isCloseTo(joint.values()[41], within(1e-8));
    assertClose(solution.fit().array(), joint.fit().array(), 1e-9);
    assertThat(solution.degreesOfFreedom()).isCloseTo(joint.degreesOfFreedom(), within(1e-6));
  }

  @Test
  void coefficientsTakeEitherSignUnderAConstraint() {
    Solution solution =
        decayOn(t -> -0.4).background(Background.constant()).constraint(nonNegative()).solve();
    assertThat(solution.number("constant")).isCloseTo(-0.4, within(0.005));
    assertThat(solution.background().values())
        .containsOnly(new double[] {solution.number("constant")}, within(1e-12));
    assertThat(solution.rre()).isLessThan(0.15);
    assertThat(solution.warnings()).isEmpty();
  }

  @Test
  void everyMethodPenaltyAndSolverFitsIt() {
    for (int n : new int[] {80, 900}) {
      Signal truth = peaks(n, 1);
      Signal wave = Signal.of(Vectors.of(n, i -> i % 2));
      Problem base =
          Problem.of(BLUR)
              .truth(truth)
              .data(
                  exact(BLUR, truth)
                      .plus(wave.map(v -> -3 * v))
                      .plus(Noise.gaussian(0.01, 1).addTo(truth).minus(truth)))
              .background(Background.term("wave", wave));
      Problem smooth = base.penalty(derivative(2));
      for (Problem problem :
          List.of(
              smooth,
              smooth.constraint(nonNegative()),
              smooth.prior(truth.map(v -> v / 2)),
              base.penalty(Penalties.totalVariation()),
              base.penalty(Penalties.adaptiveGraph()),
              base.method(Methods.cgls()),
              smooth.method(Methods.truncatedSvd()),
              base.method(OwnSolver.of("own", p -> p.solve().signal())))) {
        Solution solution = problem.solve();
        assertThat(solution.number("wave")).as("%s", problem).isCloseTo(-3, within(0.01));
        Problem told = problem.background(Background.known(wave.map(v -> -3 * v)));
        assertThat(solution.rre()).as("%s", problem).isLessThan(1.5 * told.solve().rre());
      }
    }
  }

  @Test
  void aKnownOneIsSubtractedAndStaysInTheFit() {
    Problem raised = decayOn(t -> 2).alpha(Rules.fixed(0.01));
    Solution solution = raised.background(Background.known(2)).solve();
    Solution lowered =
        Problem.of(DECAYS).data(solution.data().map(v -> v - 2)).alpha(Rules.fixed(0.01)).solve();
    assertClose(solution.values(), lowered.values(), 1e-10);
    assertClose(solution.fit().array(), lowered.fit().map(v -> v + 2).array(), 1e-10);
  }

  @Test
  void aPolynomialIsReportedInTheDatasOwnCoordinates() {
    Signal plane = Signal.image(Matrix.of(12, 9, (i, j) -> 3 + 0.5 * i - j + 0.1 * i * j));
    Solution solution =
        Problem.of(BLUR)
            .data(plane)
            .background(Background.polynomial(2))
            .alpha(Rules.fixed(1))
            .solve();
    Map.of("constant", 3.0, "row", 0.5, "column", -1.0, "row column", 0.1, "row^2", 0.0)
        .forEach((name, value) -> assertThat(solution.number(name)).isCloseTo(value, within(1e-9)));
  }

  @Test
  void termsThatCannotBeToldApartAreRefusedOrWarnedOf() {
    Problem level =
        Problem.of(Blurs.gaussianBlur(2, Boundary.REFLECTIVE))
            .truth(peaks(60, 1))
            .background(Background.constant());
    assertRefused(
        level.penalty(derivative(1)), "background:", "null space", "derivative(1)", "constant");
    assertRefused(level.penalty(Penalties.totalVariation()), "null space");
    assertRefused(
        level.background(Background.constant().plus(Background.term("two", Signal.of(2)))),
        "two",
        "combination");
    assertRefused(level.method(Methods.richardsonLucy()), "either sign");
    assertThat(kinds(level.solve())).contains(Kind.UNDECIDED);
    assertThat(kinds(level.constraint(nonNegative()).solve())).doesNotContain(Kind.UNDECIDED);
  }
}
