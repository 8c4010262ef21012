package org.wellposed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.wellposed.Measured.BLUR;
import static org.wellposed.Measured.assertOptimal;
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
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wellposed.kernel.DiscreteKernel;
import org.wellposed.kernel.Kernel;
import org.wellposed.kernel.Kernels;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.linalg.Workspace;
import org.wellposed.penalty.Penalties;
import org.wellposed.rule.Rules;
import org.wellposed.signal.Complex;
import org.wellposed.signal.Curve;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Noise;
import org.wellposed.signal.Signal;

class MeasurementKernelsTest {
  @Test
  void anIntegralOverAnUnevenGridIsTheTrapezoidRule() {
    DiscreteKernel kernel =
        Kernels.integral(new double[] {4, 1, 0}, new double[] {2, 3}, (x, y) -> x + y).discretize();
    assertThat(kernel.matrix().array()).containsExactly(9, 6, 1, 10.5, 8, 1.5);
    assertThat(kernel.grid().x()).containsExactly(4, 1, 0);
    assertRefused(
        Problem.of(Kernels.mixture(new double[] {0, 1}, (q, r) -> Math.sin(q * r) / (q * r)))
            .data(Signal.of(1, 2)),
        "NaN at x = 0, y = 0",
        "limit");
  }

  @Test
  void abelProjectsAGaussianToAGaussian() {
    double[] r = Grid.linspace(0, 5, 400);
    Signal truth = Signal.of(r, Arrays.stream(r).map(v -> Math.exp(-v * v)).toArray());
    assertClose(
        exact(Kernels.abel(), truth).array(),
        Vectors.scaled(Math.sqrt(Math.PI), truth.array()),
        1e-3);
    assertThat(kinds(Problem.of(Kernels.abel()).truth(truth.mapX(x -> x + 7)).solve()))
        .contains(Kind.KERNEL);
  }

  @Test
  void complexDataAreBothPartsStacked() {
    double[] omega = Grid.geomspace(100, 0.01, 30);
    double[] tau = Grid.geomspace(0.01, 100, 20);
    Kernel real = Kernels.mixture(tau, omega, (w, t) -> 1 / (1 + w * w * t * t));
    Kernel imaginary = Kernels.mixture(tau, omega, (w, t) -> -w * t / (1 + w * w * t * t));
    Signal re = exact(real, peaks(20, 1));
    Signal im = exact(imaginary, peaks(20, 1));
    Signal weights = re.map(v -> 1 / (1 + v));
    Problem problem =
        Problem.of(Kernels.complex(real, imaginary))
            .data(Complex.of(re, im))
            .weights(weights)
            .alpha(Rules.fixed(1e-3));
    Solution stacked =
        Problem.of(
                Kernels.matrix(
                    real.discretize().matrix().above(1, imaginary.discretize().matrix())))
            .data(Signal.of(Vectors.concat(List.of(re.array(), im.array()))))
            .weights(Signal.of(Vectors.concat(List.of(weights.array(), weights.array()))))
            .alpha(Rules.fixed(1e-3))
            .solve();
    assertClose(problem.solve().values(), stacked.values(), 1e-10);
    assertThat(Complex.imaginary(problem.solve().fit()).grid().x()).containsExactly(omega);

    Signal inductive = Complex.of(re.map(v -> 0), Signal.of(omega));
    Solution fitted =
        problem
            .data(Complex.of(re.map(v -> v + 2), im.plus(Signal.of(omega).map(w -> 0.01 * w))))
            .alpha(Rules.fixed(1e-8))
            .constraint(nonNegative())
            .background(Background.term("R", Signal.of(1)).plus(Background.term("L", inductive)))
            .solve();
    assertThat(fitted.number("R")).isCloseTo(2, within(1e-3));
    assertThat(fitted.number("L")).isCloseTo(0.01, within(1e-5));

    assertRefused(problem.data(re), "complex(re, im)");
    assertRefused(problem.kernel(real), "is real", "complex(re, im)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Complex.of(re, im.slice(0, 20)))
        .withMessageContaining("unequal length");
  }

  @Test
  void aSeparableKernelEqualsItsKroneckerProduct() {
    Kernel down =
        Kernels.mixture(
            Grid.geomspace(0.01, 3, 14),
            Grid.geomspace(0.01, 3, 8),
            (t, y) -> 1 - 2 * Math.exp(-t / y));
    Kernel across = Kernels.exponentials(Grid.geomspace(0.01, 1, 16), Grid.linspace(0, 1, 60));
    Matrix first = down.discretize().matrix();
    Matrix second = across.discretize().matrix();
    Signal truth = Signal.image(Matrix.of(14, 16, (i, j) -> bump(Math.hypot(i - 7, j - 6), 0, 2)));
    Problem map = Problem.of(Kernels.separable(down, across)).truth(truth).alpha(Rules.fixed(0.01));
    Signal data = map.noisyData(new Workspace());
    assertClose(
        exact(Kernels.separable(down, across), truth).array(),
        first.times(Matrix.wrap(14, 16, truth.array())).timesTranspose(second).array(),
        1e-13);
    Signal weights = data.withValues(Vectors.of(480, i -> i % 7));
    for (Problem problem :
        List.of(
            map,
            map.constraint(nonNegative()),
            map.constraint(nonNegative()).penalty(derivative(1)),
            map.constraint(nonNegative()).weights(weights))) {
      Solution solution = problem.solve();
      double[] residual = solution.residual().array();
      assertOptimal(
          problem,
          solution,
          problem.declared().containsKey("weights")
              ? Vectors.times(weights.array(), residual)
              : residual,
          1e-6);
      assertThat(solution.signal().grid().down().x()).containsExactly(Grid.geomspace(0.01, 3, 14));
    }
  }

  @Test
  void eachRowEqualsTheRowsSolvedOneByOne() {
    Signal truth = Signal.image(Matrix.of(7, 40, (i, j) -> bump(j, 10 + 3 * i, 4)));
    Signal data =
        Problem.of(Kernels.eachRow(Kernels.abel())).truth(truth).noisyData(new Workspace());
    Signal weights = data.withValues(Vectors.of(280, i -> i % 9));
    for (UnaryOperator<Problem> way :
        List.<UnaryOperator<Problem>>of(
            p -> p,
            p -> p.penalty(derivative(2)),
            p -> p.constraint(nonNegative()),
            p -> p.penalty(Penalties.totalVariation()),
            p -> p.penalty(Penalties.similarityGraph(0.2, 100)),
            p -> p.background(Background.constant()))) {
      for (boolean weighted : new boolean[] {false, true}) {
        Problem whole = way.apply(Problem.of(Kernels.eachRow(Kernels.abel())).data(data));
        Solution solution = (weighted ? whole.weights(weights) : whole).solve();
        Problem one =
            way.apply(Problem.of(Kernels.abel()).data(row(data, 4)))
                .alpha(Rules.fixed(solution.alpha()));
        Solution alone = (weighted ? one.weights(row(weights, 4)) : one).solve();
        assertClose(row(solution.signal(), 4).array(), alone.values(), 1e-6);
        assertClose(row(solution.fit(), 4).array(), alone.fit().array(), 1e-6);
      }
    }
  }

  private static Signal row(Signal image, int index) {
    return Signal.of(image.crop(index, index + 1, 0, image.grid().columns()).array());
  }

  @Test
  void solveEachEqualsOneSolveForEachSet() {
    Problem problem = Problem.of(BLUR).constraint(nonNegative());
    List<Signal> sets =
        IntStream.range(1, 8)
            .mapToObj(k -> Noise.gaussian(0.01 * k, k).addTo(exact(BLUR, peaks(50, k))))
            .toList();
    List<Solution> together = problem.solveEach(sets);
    for (int k = 0; k < sets.size(); k++) {
      assertClose(together.get(k).values(), problem.data(sets.get(k)).solve().values(), 1e-9);
    }
  }

  @Test
  void differencesOnAGridThatIsNeitherEvenNorGeometricAreWarnedOf() {
    Function<double[], Problem> on =
        grid ->
            Problem.of(Kernels.mixture(grid, Grid.linspace(0, 9, 40), (x, y) -> bump(x, y, 1)))
                .truth(Curve.of(y -> bump(y, 4, 2)))
                .penalty(derivative(2));
    Problem uneven = on.apply(Vectors.of(30, i -> 1 + i * i / 100.0 + i / 30.0 + 0.1 * (i / 10)));
    assertThat(uneven.solve().warnings()).anyMatch(text -> text.contains("scaled = true"));
    for (Problem quiet :
        List.of(
            uneven.penalty(Penalties.scaledDerivative(2)),
            uneven.penalty(Penalties.totalVariation()),
            on.apply(Grid.linspace(1, 9, 30)),
            on.apply(Grid.geomspace(9, 1, 30)))) {
      assertThat(kinds(quiet.solve())).doesNotContain(Kind.UNEVEN_GRID);
    }
  }

  @Test
  void aPeakOnTheAxisOfAbelIsNotTakenForNoise() {
    for (double width : new double[] {2, 5, 12}) {
      Signal truth = Signal.of(Vectors.of(100, i -> bump(i, 0, width) + 0.3 * bump(i, 50, 5)));
      Problem problem = Problem.of(Kernels.abel()).truth(truth).noise(Noise.gaussian(0.005, 2));
      assertThat(problem.solve().rre())
          .as("%s", width)
          .isLessThan(2 * problem.alpha(Rules.oracle()).solve().rre());
    }
  }
}
