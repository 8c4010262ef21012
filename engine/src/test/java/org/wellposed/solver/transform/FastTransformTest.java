package org.wellposed.solver.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Difference;
import org.wellposed.operator.Ends;
import org.wellposed.operator.GridLaplacian;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Operator;
import org.wellposed.operator.Padding;
import org.wellposed.operator.Psf;
import org.wellposed.signal.Grid;
import org.wellposed.signal.NormalStream;
import org.wellposed.solver.Agreement;
import org.wellposed.solver.Diagonalization;
import org.wellposed.solver.Family;
import org.wellposed.solver.Filter;
import org.wellposed.solver.FilterFamily;
import org.wellposed.solver.Objectives;
import org.wellposed.solver.Plan;
import org.wellposed.solver.Spectrum;

class FastTransformTest {
  private static final Psf PAIR = Psf.of(1, 2, new double[] {0.5, 0.5}, 0, 1);

  @Property(tries = 60, seed = "6")
  void agreesWithTheDenseFamily(
      @ForAll @IntRange(min = 1, max = 7) int height,
      @ForAll @IntRange(min = 2, max = 12) int width,
      @ForAll boolean periodic,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[] values = random.doubles(15).toArray();
    Psf psf =
        periodic
            ? Psf.of(3, 5, values, random.nextInt(3), random.nextInt(5))
            : Psf.of(
                3,
                5,
                Vectors.of(15, i -> values[3 * Math.abs(i / 5 - 1) + Math.abs(i % 5 - 2)]),
                1,
                2);
    Convolution blur =
        Convolution.of(psf, height, width, periodic ? Padding.WRAPPED : Padding.MIRRORED);
    Operator penalty =
        List.of(
                new Identity(height * width),
                new GridLaplacian(height, width, periodic ? Ends.PERIODIC : Ends.NEUMANN),
                new Difference(height, width, 1))
            .get(random.nextInt(periodic ? 2 : 3));
    double weight = 0.1 + random.nextDouble();
    Objective objective =
        objective(
            blur, penalty, random.nextBoolean() ? null : Vectors.of(blur.rows(), i -> weight));
    for (double alpha : new double[] {1e-6, 0.01, 50}) {
      Agreement.assertSameAnswers(
          Objectives.solve(Plan.TRANSFORM, objective), objective, alpha, 1e-9);
    }
  }

  @Test
  void aModeThatTheBlurErasesIsLeftOutAtAlphaZero() {
    Objective objective =
        objective(Convolution.of(PAIR, 1, 10, Padding.WRAPPED), new Identity(10), null);
    Family family = Objectives.solve(Plan.TRANSFORM, objective);
    Agreement.assertSameAnswers(family, objective, 0, 1e-12);
    assertThat(family.at(0).stop().warnings())
        .singleElement()
        .asString()
        .contains("loses 1 component");
  }

  @Test
  void binnedNormsKeepTheirToleranceAtEveryAlpha() {
    Psf box = Psf.of(5, 5, Vectors.of(25, i -> 0.04), 2, 2);
    Operator penalty = new GridLaplacian(200, 300, Ends.NEUMANN);
    Objective objective = objective(Convolution.of(box, 200, 300, Padding.MIRRORED), penalty, null);
    Diagonalization modes = FastTransform.of(objective).orElseThrow();
    Family family = new FilterFamily(modes);
    assertThat(modes.spectrum().gains()).hasSizeLessThan(10_000);
    var tolerance = withinPercentage(100 * SpectrumBins.TOLERANCE);
    for (double alpha : Grid.geomspace(1e-14, 1e10, 13)) {
      double[] f = family.at(alpha).solution();
      assertThat(family.at(alpha).residualNorm())
          .isCloseTo(Vectors.norm(objective.residual(f)), tolerance);
      assertThat(family.at(alpha).penaltyNorm())
          .isCloseTo(Vectors.norm(penalty.times(f)), tolerance);
      Filter filter = new Filter.Tikhonov(alpha);
      Spectrum exact = modes.exactSpectrum();
      assertThat(family.at(alpha).degreesOfFreedom())
          .isCloseTo(exact.degreesOfFreedom(filter), tolerance);
      assertThat(family.sensitivity(alpha))
          .isCloseTo(
              exact.penaltyNorm(gain -> filter.kept(gain) * filter.dropped(gain)), tolerance);
    }
  }

  @Test
  void declinesWhatNoTransformDiagonalizes() {
    Convolution periodic = Convolution.of(PAIR, 1, 8, Padding.WRAPPED);
    assertThat(
            List.of(
                objective(periodic, new GridLaplacian(1, 8, Ends.NEUMANN), null),
                objective(periodic, new Difference(1, 8, 1), null),
                objective(periodic, new Identity(8), Vectors.of(8, i -> 1 + i)),
                objective(Convolution.of(PAIR, 1, 8, Padding.MIRRORED), new Identity(8), null),
                objective(Convolution.of(PAIR, 1, 8, Padding.ZERO), new Identity(8), null)))
        .allMatch(objective -> FastTransform.of(objective).isEmpty());
  }

  @Test
  void psfOfSumZeroAndALaplacianHaveNoUniqueSolution() {
    Psf edge = Psf.of(1, 3, new double[] {0.1, 0.2, -0.3}, 0, 1);
    Objective objective =
        objective(
            Convolution.of(edge, 1, 9, Padding.WRAPPED),
            new GridLaplacian(1, 9, Ends.PERIODIC),
            null);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FastTransform.of(objective))
        .withMessageContaining("both ignore constants");
  }

  private static Objective objective(Operator blur, Operator penalty, double[] weights) {
    double[] data = new NormalStream(1).next(blur.rows());
    return Objectives.quadratic(Grid.line(blur.columns()), blur, data, weights, penalty);
  }
}
