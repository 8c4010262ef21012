package org.wellposed.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.wellposed.kernel.Kernel.Request;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Operator;
import org.wellposed.operator.OperatorContract;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Margin;

/** Matrices, linear maps, exponentials and products. */
class KernelsTest implements OperatorContract {
  private static final Kernel BLUR = Blurs.gaussianBlur(1, Boundary.REFLECTIVE);
  private static final Grid IMAGE = Grid.image(6, 8);

  private static Kernel everySecond(int n) {
    return Kernels.linearMap(
        n / 2,
        n,
        x -> Vectors.of(n / 2, i -> x[2 * i]),
        y -> Vectors.of(n, i -> i % 2 == 0 ? y[i / 2] : 0));
  }

  private static DiscreteKernel between(Kernel kernel, Grid solution, Grid data) {
    return kernel.discretize(new Request(null, null, data, solution));
  }

  @Override
  public List<Operator> operators() {
    double[] buffer = new double[5];
    UnaryOperator<double[]> careless =
        x -> {
          Vectors.scale(x, 2);
          System.arraycopy(x, 0, buffer, 0, 5);
          return buffer;
        };
    return List.of(
        everySecond(10).discretize().operator(),
        Kernels.linearMap(5, 5, careless, careless).discretize().operator(),
        Kernels.heat().times(Kernels.deriv2()).discretize(12).operator(),
        between(everySecond(48).times(BLUR), IMAGE, null).operator());
  }

  @Test
  void matrixFixesItsSizeAndMustBeFinite() {
    Kernel tall = Kernels.matrix(Matrix.of(3, 2, (i, j) -> i + j));
    assertThat(tall.discretize().grid().size()).isEqualTo(2);
    Expect.refused(() -> tall.discretize(3), "at 2", "n is 3");
    Expect.refused(() -> tall.discretize().eigenvalues(), "square", "3 x 2");
    Expect.refused(
        () -> Kernels.matrix(Matrix.of(2, 3, (i, j) -> 1.0 / (i - 1))), "row 1, column 0");
  }

  @Test
  void eigenvaluesComeLargestMagnitudeFirstAndMustBeReal() {
    Matrix triangle = Matrix.of(new double[] {1, 7}, new double[] {0, -3});
    Expect.close(Kernels.matrix(triangle).discretize().eigenvalues(), new double[] {-3, 1}, 1e-15);
    Matrix rotation = Matrix.of(new double[] {0, 1}, new double[] {-1, 0});
    Expect.refused(() -> Kernels.matrix(rotation).discretize().eigenvalues(), "complex");
  }

  @Test
  void adjointThatIsWrongInOneEntryIsRefused() {
    int n = 100_000;
    UnaryOperator<double[]> shift = x -> Vectors.of(n, i -> i == 0 ? 0 : x[i - 1]);
    UnaryOperator<double[]> wraps = y -> Vectors.of(n, i -> y[(i + 1) % n]);
    Expect.refused(() -> Kernels.linearMap(n, n, shift, wraps), "adjoint is not the transpose");
  }

  @Test
  void linearMapWhoseSizesAreOffIsRefused() {
    Expect.refused(() -> Kernels.linearMap(3, 4, x -> x, y -> y), "forward returned 4 values");
    Expect.refused(
        () -> Kernels.linearMap(4, 2, x -> Vectors.of(4, i -> x[i]), y -> y), "past the end");
    Expect.refused(() -> Kernels.linearMap(0, 2, x -> x, y -> y), "at least 1");
  }

  @Test
  void exponentialsTakeTheirTimesFromTheData() {
    Kernel decays = Kernels.exponentials(new double[] {0.5, 2});
    DiscreteKernel kernel = between(decays, null, Grid.of(0, 1, 4));
    double[] expected = Expect.map(new double[] {0, 0, -2, -0.5, -8, -2}, Math::exp);
    Expect.close(kernel.matrix().array(), expected, 1e-15);
    assertThat(kernel.grid().x()).containsExactly(0.5, 2);
    assertThat(kernel.warnings()).isEmpty();
    assertThat(between(decays, null, Grid.of(0, 1000, 2000)).warnings().get(0).toString())
        .contains("unit");
    assertThat(between(decays, null, Grid.line(3)).warnings().get(0).toString()).contains("no x");
    Expect.refused(decays::discretize, "times from the data");
    Expect.refused(() -> between(decays, null, Grid.of(-100, 0)), "start at -100");
    Expect.refused(() -> Kernels.exponentials(new double[] {0, 1}), "positive");
  }

  @Test
  void productAppliesItsRightFactorFirst() {
    Kernel row = Kernels.matrix(Matrix.of(new double[] {1, 2}));
    Kernel square = Kernels.matrix(Matrix.of(new double[] {1, 2}, new double[] {3, 4}));
    assertThat(row.times(square).discretize().matrix().array()).containsExactly(7, 10);
    Expect.refused(() -> square.times(row).discretize(), "gives 1 value", "takes 2 values");
  }

  @Test
  void blurTakesItsSizeFromTheOtherFactor() {
    assertThat(everySecond(30).times(BLUR).discretize().grid().size()).isEqualTo(30);
    assertThat(BLUR.times(everySecond(30)).discretize().dataGrid().size()).isEqualTo(15);
    assertThat(between(everySecond(200).times(BLUR), null, Grid.line(100)).grid().size())
        .isEqualTo(200);
    Grid times = Grid.of(Grid.linspace(0, 20, 21));
    Kernel decays = Kernels.exponentials(new double[] {1, 2, 4});
    DiscreteKernel reconvolution = between(BLUR.times(decays), null, times);
    assertThat(reconvolution.grid().x()).containsExactly(1, 2, 4);
    assertThat(reconvolution.dataGrid()).isEqualTo(times);
  }

  @Test
  void productsKeepAnImagesShape() {
    Kernel gain = Kernels.matrix(Matrix.of(48, 48, (i, j) -> i == j ? 1 + i : 0));
    for (Kernel kernel : List.of(BLUR.times(BLUR), gain.times(BLUR), BLUR.times(gain))) {
      assertThat(between(kernel, null, IMAGE).grid()).isEqualTo(IMAGE);
      assertThat(between(kernel, IMAGE, null).dataGrid()).isEqualTo(IMAGE);
    }
    assertThat(between(everySecond(48).times(BLUR), IMAGE, Grid.image(6, 4)).grid())
        .isEqualTo(IMAGE);
  }

  @Test
  void onlyTheRightmostFactorMayHaveAnUnknownBoundary() {
    Kernel open = Blurs.gaussianBlur(1, Boundary.UNKNOWN);
    assertThat(between(BLUR.times(open), null, IMAGE).margin()).isNotEqualTo(Margin.NONE);
    Expect.refused(() -> between(open.times(BLUR), null, IMAGE), "unknown");
  }

  @Test
  void continuousFactorsShareTheirNodesAndTheDiscretization() {
    Kernel twice = Kernels.deriv2().times(Kernels.integral((x, y) -> 1));
    DiscreteKernel kernel = twice.discretize(200);
    assertThat(kernel.warnings()).isEmpty();
    assertThat(Expect.error(kernel, x -> 2, x -> x * (x - 1))).isLessThan(1e-3);
    assertThat(twice.discretize(9, Discretizations.galerkin()).dataGrid().x(4)).isEqualTo(0.5);
    assertThat(Kernels.deriv2().times(Kernels.shaw()).discretize(20).warnings())
        .anyMatch(warning -> warning.toString().contains("takes them to lie"));
    Expect.refused(() -> BLUR.times(BLUR).discretize(9, Discretizations.sine()), "ignore");
  }
}
