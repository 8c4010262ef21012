package org.wellposed.solver.counted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wellposed.Problem;
import org.wellposed.Solution;
import org.wellposed.kernel.Blurs;
import org.wellposed.kernel.Boundary;
import org.wellposed.kernel.Kernel;
import org.wellposed.kernel.Kernels;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.signal.Noise;
import org.wellposed.signal.Scores;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Methods;

class RichardsonLucyTest {
  private static final Signal SKEWED = Signal.of(0.5, 0.3, 0.15, 0.05);

  /** Long enough to be applied by FFT. */
  private static final Signal LONG =
      Signal.of(Vectors.of(201, i -> Math.exp(-Math.abs(i - 100) / 4.0))).normalized();

  @Test
  void oneStepIsTheFormula() {
    // From a constant: f = K'(g / K 1) / K'1 = (4/3 + 3/2, 2 * 4/3 + 3/2) / (2, 3).
    Kernel kernel = Kernels.matrix(Matrix.of(new double[] {1, 2}, new double[] {1, 1}));
    assertThat(run(kernel, Signal.of(4, 3), 1).values())
        .containsExactly(new double[] {17.0 / 12, 25.0 / 18}, within(1e-15));
  }

  @Test
  void zeroOverZeroIsZero() {
    Solution solution = run(Blurs.convolution(Signal.of(1)), Signal.of(0, 0, 4, 0, 0), 10);
    assertThat(solution.values()).containsExactly(new double[] {0, 0, 4, 0, 0}, within(1e-15));
    assertThat(solution.stopReason()).contains("no longer changed after 1 iteration");
    assertThat(run(Blurs.convolution(SKEWED), Signal.of(0, 0, 0), 10).values()).containsOnly(0);
  }

  @ParameterizedTest
  @EnumSource(names = {"REFLECTIVE", "PERIODIC", "UNKNOWN"})
  void bordersOfAConstantDoNotDrift(Boundary boundary) {
    for (Signal psf : new Signal[] {SKEWED, LONG}) {
      Signal sevens = Signal.of(Vectors.of(40, i -> 7));
      assertThat(run(Blurs.convolution(psf, boundary), sevens, 200).values())
          .containsExactly(sevens.values(), within(1e-9));
    }
    Signal image = Signal.image(Matrix.of(17, 19, (i, j) -> 7));
    assertThat(run(Blurs.motionBlur(6, 30, boundary), image, 200).values())
        .containsExactly(image.values(), within(1e-9));
  }

  @Test
  void weightedIteratesReachTheOptimalityConditionsOfTheLikelihood() {
    Random random = new Random(3);
    Matrix k = Matrix.of(12, 4, (i, j) -> Math.pow(random.nextDouble(), 4));
    double[] g = Vectors.of(12, i -> i == 5 ? -1e6 : random.nextInt(20));
    double[] w = Vectors.of(12, i -> i == 5 ? 0 : 1 + i % 3);
    Solution solution =
        Problem.of(Kernels.matrix(k))
            .data(Signal.of(g))
            .weights(Signal.of(w))
            .method(Methods.richardsonLucy(5000))
            .solve();
    double[] fit = k.times(solution.values());
    double[] gradient = k.transposeTimes(Vectors.of(12, i -> w[i] * w[i] * (1 - g[i] / fit[i])));
    assertThat(Arrays.stream(gradient).min().orElseThrow()).isGreaterThan(-1e-9);
    assertThat(Vectors.maxAbs(Vectors.times(gradient, solution.values()))).isLessThan(1e-8);
    assertThat(solution.warnings()).noneMatch(warning -> warning.contains("negative"));
  }

  @Test
  void countsOfAnImpulseBlurredByFftAreKeptAndGathered() {
    Signal impulse = Signal.of(Vectors.of(600, i -> i == 300 ? 1000 : 0));
    for (Noise noise : new Noise[] {Noise.none(), Noise.poisson(500, 1)}) {
      Solution solution =
          Problem.of(Blurs.convolution(LONG, Boundary.PERIODIC))
              .truth(impulse)
              .noise(noise)
              .method(Methods.richardsonLucy(100))
              .solve();
      assertThat(solution.signal().min()).isNotNegative();
      assertThat(solution.signal().sum()).isCloseTo(solution.data().sum(), within(1e-8));
      assertThat(solution.rre()).isLessThan(Scores.rre(solution.data(), impulse));
      assertThat(solution.values()[300]).isEqualTo(solution.signal().max());
      assertThat(solution.warnings()).noneMatch(warning -> warning.contains("negative"));
    }
  }

  @Test
  void countsThatTheKernelCannotReachAreLeftAlone() {
    Kernel delay = Blurs.convolution(Signal.of(0, 0, 1), Boundary.ZERO_PADDED, 0);
    assertThat(run(delay, Signal.of(9, 9, 1, 2, 3), 20).values())
        .startsWith(new double[] {1, 2, 3}, within(1e-14));
  }

  @Test
  void unitsOnlyScaleTheSolution() {
    Signal data = Signal.of(1, 0, 5, 9, 4, 0, 0, 2);
    double[] plain = run(Blurs.convolution(SKEWED), data, 30).values();
    for (double unit : new double[] {1e-90, 1e90}) {
      assertThat(
              run(Blurs.convolution(SKEWED), data.map(v -> v * unit), 30)
                  .signal()
                  .map(v -> v / unit)
                  .values())
          .containsExactly(plain, within(1e-12));
    }
  }

  @Test
  void negativeDataGetAWarningOrAnError() {
    assertThat(run(Blurs.convolution(SKEWED), Signal.of(3, -0.5, 4, 1), 5).warnings())
        .anyMatch(warning -> warning.contains("1 negative value(s), down to -0.5"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run(Blurs.convolution(SKEWED), Signal.of(-3, 1, -4, 1), 5))
        .withMessageContaining("they sum to -5");
  }

  @Test
  void kernelsWithNegativeEntriesAreRefused() {
    Kernel negative = Blurs.convolution(Signal.of(-0.25, 1));
    for (Kernel kernel :
        new Kernel[] {
          negative,
          negative.times(Blurs.convolution(Signal.of(1))),
          Blurs.gaussianBlur(1, Boundary.ANTIREFLECTIVE),
          Kernels.matrix(Matrix.of(3, 3, (i, j) -> i - j))
        }) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> run(kernel, Signal.of(1, 2, 3), 5))
          .withMessageContaining("needs a kernel with no negative entry");
    }
  }

  private static Solution run(Kernel kernel, Signal data, int steps) {
    return Problem.of(kernel).data(data).method(Methods.richardsonLucy(steps)).solve();
  }
}
