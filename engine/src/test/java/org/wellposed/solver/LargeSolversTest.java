package org.wellposed.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Box;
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

/** The families that need only products, against those that factorize. */
class LargeSolversTest {
  @Property(tries = 30, seed = "6", shrinking = ShrinkingMode.OFF)
  void krylovAgreesWithTheDenseFamily(@ForAll long seed, @ForAll boolean image) {
    Objective objective = blurred(new Random(seed), image);
    Family krylov = Objectives.solve(Plan.KRYLOV, objective);
    Family dense = Objectives.solve(Plan.GSVD, objective);
    for (double alpha : new double[] {2, 0.03, 1e-4}) {
      assertThat(krylov.at(alpha).residualNorm())
          .isCloseTo(dense.at(alpha).residualNorm(), withinPercentage(1));
      assertThat(krylov.at(alpha).penaltyNorm())
          .isCloseTo(dense.at(alpha).penaltyNorm(), withinPercentage(1));
      assertThat(krylov.at(alpha).degreesOfFreedom())
          .isCloseTo(dense.at(alpha).degreesOfFreedom(), within(0.05 * objective.observations()));
      Agreement.assertClose(krylov.at(alpha).solution(), dense.at(alpha).solution(), 1e-5);
      assertThat(krylov.at(alpha).stop().warnings()).isEmpty();
    }
  }

  @Property(tries = 30, seed = "6", shrinking = ShrinkingMode.OFF)
  void bothBoundedFamiliesMeetTheOptimalityConditions(@ForAll long seed, @ForAll boolean image) {
    Random random = new Random(seed);
    Objective free = blurred(random, image);
    int n = free.grid().size();
    double upper = random.nextBoolean() ? 0.8 : Double.POSITIVE_INFINITY;
    Box box = new Box(new double[n], Vectors.of(n, i -> upper));
    Objective objective = free.with(free.terms(), box);
    Family large = Objectives.solve(Plan.AUGMENTED_LAGRANGIAN, objective);
    Family dense = Objectives.solve(Plan.ACTIVE_SET, objective);
    for (double alpha : new double[] {0.5, 1e-3}) {
      assertThat(Optimality.violation(objective, alpha, dense.at(alpha).solution()))
          .isLessThan(1e-10);
      assertThat(Optimality.violation(objective, alpha, large.at(alpha).solution()))
          .isLessThan(1e-5);
      Agreement.assertClose(large.at(alpha).solution(), dense.at(alpha).solution(), 1e-4);
      assertThat(large.at(alpha).degreesOfFreedom())
          .isCloseTo(dense.at(alpha).degreesOfFreedom(), within(0.05 * objective.observations()));
      assertThat(large.at(alpha).stop().warnings()).isEmpty();
    }
  }

  @Test
  void sampledStandardErrorsAreWithinATenthOverall() {
    Objective objective = blurred(new Random(3), false);
    Agreement.assertClose(
        Family.standardError(Objectives.solve(Plan.KRYLOV, objective), 0.01).orElseThrow(),
        Family.standardError(Objectives.solve(Plan.GSVD, objective), 0.01).orElseThrow(),
        0.1);
  }

  @Test
  void soAreThoseWithinBounds() {
    Objective free = blurred(new Random(3), false);
    int n = free.grid().size();
    Objective objective = free.with(free.terms(), new Box(new double[n], Vectors.of(n, i -> 0.8)));
    double[] exact =
        Family.standardError(Objectives.solve(Plan.ACTIVE_SET, objective), 0.01).orElseThrow();
    for (Plan entry : List.of(Plan.AUGMENTED_LAGRANGIAN, Plan.INTERIOR_POINT)) {
      Agreement.assertClose(
          Family.standardError(Objectives.solve(entry, objective), 0.01).orElseThrow(), exact, 0.1);
    }
  }

  @Test
  void aNullSpaceThatTheKernelSharesIsRefused() {
    Operator edges =
        Convolution.of(Psf.of(1, 2, new double[] {1, -1}, 0, 0), 1, 50, Padding.WRAPPED);
    Objective objective =
        Objectives.quadratic(Grid.line(50), edges, new double[50], null, new Difference(1, 50, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Objectives.solve(Plan.KRYLOV, objective))
        .withMessageContaining("constants");
  }

  /** Steps under a lopsided blur, with any boundary and penalty, and perhaps weights and a mask. */
  private static Objective blurred(Random random, boolean image) {
    int rows = image ? 9 + random.nextInt(4) : 1;
    int columns = image ? 10 + random.nextInt(4) : 100 + random.nextInt(50);
    int height = image ? 3 : 1;
    double[] taps = random.doubles(5L * height).toArray();
    Vectors.scale(taps, 0.4 / height);
    Padding padding = Padding.values()[random.nextInt(Padding.values().length)];
    int margin = padding == Padding.NONE ? 1 : 0;
    Convolution blur =
        Convolution.of(
            Psf.of(height, 5, taps, height / 2, 2),
            rows - margin * (height - 1),
            columns - margin * 4,
            padding);
    Operator penalty =
        List.of(
                new Identity(rows * columns),
                new Difference(rows, columns, 1),
                new GridLaplacian(rows, columns, Ends.NEUMANN))
            .get(random.nextInt(3));
    double[] data = blur.times(Vectors.of(rows * columns, i -> i % columns * 5 / columns % 2));
    Vectors.addScaled(data, 0.02, Vectors.of(data.length, i -> random.nextGaussian()));
    double[] weights =
        random.nextBoolean()
            ? null
            : Vectors.of(data.length, i -> random.nextInt(8) == 0 ? 0 : 0.5 + random.nextDouble());
    Grid grid = image ? Grid.image(rows, columns) : Grid.line(columns);
    return Objectives.quadratic(grid, blur, data, weights, penalty);
  }
}
