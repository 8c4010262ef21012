package org.wellposed.kernel;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sinh;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.wellposed.linalg.Vectors;

class GreenKernelTest {
  @Test
  void valuesAreTheClosedForms() {
    assertThat(Kernels.deriv2().at(0.7, 0.2)).isCloseTo(0.2 * (0.7 - 1), within(1e-15));
    assertThat(Kernels.green(-1).at(0.2, 0.7))
        .isCloseTo(sin(0.2) * sin(0.3) / sin(1), within(1e-15));
    assertThat(Kernels.green(x -> 400).at(0.4, 0.5))
        .isCloseTo(sinh(8) * sinh(10) / (20 * sinh(20)), within(1e-15));
  }

  @Test
  void hugePotentialDoesNotOverflow() {
    assertThat(Kernels.green(1e8).at(0.5, 0.5001)).isCloseTo(exp(-1) / 2e4, within(1e-15));
  }

  @Test
  void exactDataSolveTheEquationForAnyBoundedPotential() {
    List<DoubleUnaryOperator> potentials =
        List.of(x -> 0, x -> 50 * sin(9 * x), x -> x < 1 / PI ? 300 : -80, x -> -2000);
    for (DoubleUnaryOperator q : potentials) {
      DoubleUnaryOperator u = x -> x * (1 - x);
      Expect.exactData(
          Kernels.green(q).discretize(37),
          x -> 2 + q.applyAsDouble(x) * u.applyAsDouble(x),
          u,
          1e-11);
    }
  }

  /** A step is located to 2e-13, which is 2e-9 of the narrowest one. */
  @Test
  void exactDataOfAStepHoldWhereverItIs() {
    for (double a : new double[] {0.5, 0.3, 1 / PI, 0.0004, 0.9999}) {
      Expect.exactData(
          Kernels.deriv2().discretize(200),
          x -> x > a ? 1 : 0,
          x -> (x > a ? pow(x - a, 2) / 2 : 0) - x * pow(1 - a, 2) / 2,
          2e-9);
    }
  }

  @Test
  void exactDataSeeASpikeAsNarrowAsACell() {
    DoubleUnaryOperator ramp = x -> x > 0 ? x * x / 2 : 0;
    DoubleUnaryOperator primitive =
        x -> ramp.applyAsDouble(x - 0.61) - ramp.applyAsDouble(x - 0.6101);
    Expect.exactData(
        Kernels.deriv2().discretize(10_000),
        x -> x > 0.61 && x < 0.6101 ? 1 : 0,
        x -> primitive.applyAsDouble(x) - x * primitive.applyAsDouble(1),
        1e-8);
  }

  @Test
  void exactDataEvaluateTheTruthOrderNTimes() {
    int[] calls = {0};
    DoubleUnaryOperator counted =
        x -> {
          calls[0]++;
          return exp(x);
        };
    Expect.exactData(
        Kernels.deriv2().discretize(50_000), counted, x -> exp(x) + (1 - Math.E) * x - 1, 1e-13);
    assertThat(calls[0]).isLessThan(3 * 50_000);
  }

  @Test
  void singularOperatorGivesItsPseudoInverseAndAWarning() {
    DiscreteKernel kernel = Kernels.green(-PI * PI).discretize(30, Discretizations.sine());
    DoubleUnaryOperator f = x -> sin(PI * x) + sin(2 * PI * x);
    DoubleUnaryOperator u = x -> sin(2 * PI * x) / (3 * PI * PI);
    Expect.exactData(kernel, f, u, 1e-9);
    assertThat(Expect.error(kernel, f, u)).isLessThan(1e-13);
    assertThat(kernel.spectralError().msre()).isLessThan(1e-10);
    assertThat(kernel.warnings()).singleElement().asString().contains("singular");
  }

  @Test
  void matrixThatMissesAResonanceIsWarnedOf() {
    assertThat(Kernels.green(-9.9).discretize(100).warnings())
        .anyMatch(w -> w.toString().contains("% off"));
    assertThat(Kernels.green(-9.8696).discretize(30_000).warnings()).hasSize(1);
    assertThat(Kernels.green(-1).discretize(100).warnings()).isEmpty();
    assertThat(Kernels.green(-1).discretize(30_000).warnings()).isEmpty();
  }

  @Test
  void eigenvaluesUnderAStepInQSolveItsMatchingCondition() {
    for (double eigenvalue : Kernels.green(x -> x < 0.3 ? 200 : 0).eigenvalues(30)) {
      double right = sqrt(1 / eigenvalue);
      double left = sqrt(abs(1 / eigenvalue - 200));
      boolean waves = 1 / eigenvalue > 200;
      double value = (waves ? sin(0.3 * left) : sinh(0.3 * left)) / left;
      double slope = waves ? cos(0.3 * left) : cosh(0.3 * left);
      double atEnd = value * right * cos(0.7 * right) + slope * sin(0.7 * right);
      assertThat(atEnd / Math.hypot(value * right, slope)).isCloseTo(0, within(1e-6));
    }
  }

  @Test
  void eigenvaluesOfAnIndefiniteOperatorComeLargestMagnitudeFirst() {
    double[] expected = Expect.map(new double[] {2, 3, 1, 4}, m -> 1 / (m * m * PI * PI - 55));
    Expect.close(Kernels.green(-55).eigenvalues(4), expected, 1e-14);
  }

  @Test
  void spectralErrorVanishesWithNAlsoWhereQVaries() {
    Kernel kernel = Kernels.green(x -> 40 * cos(5 * x));
    double coarse = kernel.discretize(50).spectralError().msre();
    double fine = kernel.discretize(200).spectralError().msre();
    assertThat(coarse / fine).isBetween(3.5, 4.5);
  }

  @Test
  void spectralErrorsAreThoseOfBianchiAndDonatelli() {
    SpectralError error = Kernels.green(-1).discretize(100).spectralError();
    Expect.close(
        new double[] {error.msre(), error.lsre()[9], error.lsre()[49]},
        new double[] {0.005278195372, 0.004754545656, 0.004835125278},
        1e-8);
  }

  @Test
  void sineHasExactEigenvaluesUnderAConstantQ() {
    Expect.close(
        Kernels.green(3).discretize(20, Discretizations.sine()).eigenvalues(),
        Vectors.of(20, m -> 1 / (pow((m + 1) * PI, 2) + 3)),
        1e-13);
  }

  @Test
  void potentialMustBeFinite() {
    Expect.refused(() -> Kernels.green(Double.NaN), "q must be finite");
    Expect.refused(() -> Kernels.green(x -> sqrt(x - 0.5)).discretize(9), "green: q", "NaN");
  }
}
