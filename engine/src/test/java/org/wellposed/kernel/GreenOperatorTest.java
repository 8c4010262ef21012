package org.wellposed.kernel;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.SymmetricEigen;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Operator;
import org.wellposed.operator.OperatorContract;
import org.wellposed.signal.NormalStream;

class GreenOperatorTest implements OperatorContract {
  @Override
  public List<Operator> operators() {
    double[] q = Vectors.of(96, i -> i < 30 ? 100 : -200);
    GreenOperator indefinite = new GreenOperator(new PathStencil(96), q, 1);
    return List.of(
        new PathStencil(1),
        new PathStencil(700),
        new SineSeries(1),
        new SineSeries(96),
        new Numerov(q, 0, 0.1),
        new BoxGreen(1, 1),
        new BoxGreen(50, -1),
        indefinite,
        indefinite.approximation(),
        new GreenOperator(new SineSeries(96), q, -1));
  }

  @Override
  public double tolerance() {
    return 1e-10;
  }

  @Property(tries = 40, seed = "11")
  void fastProductAgreesWithTheInvertedMatrix(
      @ForAll @IntRange(min = 1, max = 250) int n,
      @ForAll boolean sine,
      @ForAll @DoubleRange(min = -500, max = 5000) double left,
      @ForAll @DoubleRange(min = -500, max = 500) double wave) {
    double[] q = Vectors.of(n, i -> i < n / 3 ? left : wave * Math.cos(7.0 * i / n));
    GreenOperator operator = new GreenOperator(sine ? new SineSeries(n) : new PathStencil(n), q, 1);
    double[] f = new NormalStream(n).next(n);
    Expect.close(operator.times(f), operator.toMatrix().times(f), 1e-8);
  }

  @Test
  void stencilIsThePapersToeplitzMatrixOverTheSquaredStep() {
    double[] expected = {PI * PI / 3, -2, 2.0 / 4, -2.0 / 9};
    Expect.close(
        new PathStencil(4).times(new double[] {1, 0, 0, 0}),
        Expect.map(expected, t -> 25 * t),
        1e-13);
  }

  @Test
  void singularMatrixIsPseudoInvertedWithoutBeingFormed() {
    int n = 150;
    SymmetricEigen eigen = SymmetricEigen.of(new PathStencil(n).toMatrix());
    double[] values = eigen.values();
    Operator operator = new GreenOperator(new PathStencil(n), Vectors.of(n, i -> -values[1]), 1);
    Matrix modes = eigen.vectors();
    double[] f = modes.row(0);
    Vectors.addScaled(f, 1, modes.row(1));
    double[] expected = Expect.map(modes.row(0), v -> v / (values[0] - values[1]));
    Expect.close(operator.times(f), expected, 1e-7);
    Expect.close(operator.toMatrix().times(f), expected, 1e-9);
  }

  @Test
  void largeGridWithAPrimeCellCountConvergesToTheContinuousSolution() {
    Kernel kernel = Kernels.green(x -> -150 * x);
    for (Discretization method : List.of(Discretizations.graph(), Discretizations.sine())) {
      DiscreteKernel large = kernel.discretize(30_010, method);
      assertThat(large.operator().isDense()).isFalse();
      assertThat(Expect.error(large, x -> 2 - 150 * x * x * (1 - x), x -> x * (1 - x)))
          .isLessThan(1e-4);
    }
  }

  @Test
  void finerGridsNeedNoMoreSteps() {
    for (int n : new int[] {500, 5000, 50_000}) {
      IntStream.Builder products = IntStream.builder();
      PathStencil stencil = new PathStencil(n);
      Gmres solver =
          new Gmres(
              u -> {
                products.add(1);
                return stencil.times(u);
              },
              new Numerov(new double[n], 0, stencil.inset()),
              1e-11);
      solver.solve(Vectors.of(n, i -> 1));
      assertThat(products.build().sum()).isLessThanOrEqualTo(8);
    }
  }

  @Test
  void approximationIsCloseOnAFineGrid() {
    Operator operator = Kernels.green(x -> 30 * x).discretize(20_000).operator();
    double[] f = new NormalStream(5).next(20_000);
    Expect.close(operator.approximation().times(f), operator.times(f), 1e-5);
  }

  @Test
  void matrixOfAHugeOperatorIsRefused() {
    DiscreteKernel huge = Kernels.deriv2().discretize(200_000, Discretizations.galerkin());
    assertThat(Expect.error(huge, x -> x, x -> (x * x * x - x) / 6)).isLessThan(1e-11);
    Expect.refused(huge::matrix, "GB");
    Expect.refused(huge::eigenvalues, "GB", "smaller n");
  }
}
