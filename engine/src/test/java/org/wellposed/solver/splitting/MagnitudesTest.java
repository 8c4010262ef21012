package org.wellposed.solver.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Box;
import org.wellposed.objective.L1Norm;
import org.wellposed.objective.L21Norm;
import org.wellposed.objective.Objective;
import org.wellposed.objective.Term;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Difference;
import org.wellposed.operator.Gradient;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Operator;
import org.wellposed.operator.Padding;
import org.wellposed.operator.Psf;
import org.wellposed.signal.Grid;
import org.wellposed.signal.NormalStream;
import org.wellposed.solver.Family;
import org.wellposed.solver.Objectives;
import org.wellposed.solver.Plan;

class MagnitudesTest {
  private static final double ALPHA = 0.05;
  private static final Psf LINE = Psf.of(1, 4, new double[] {0.1, 0.4, 0.3, 0.2}, 0, 1);
  private static final Psf SPOT =
      Psf.of(3, 3, new double[] {0, 0.2, 0.05, 0.1, 0.4, 0.1, 0, 0.1, 0.05}, 1, 1);

  /** Noisy blocks, with uneven weights of which a tenth are 0. */
  private static Objective blocks(Operator k, Grid grid, Term penalty, @Nullable Box box) {
    double[] data = k.times(Vectors.of(grid.size(), i -> i / 3 % 7 % 3 - 0.5));
    Vectors.addScaled(data, 0.05, new NormalStream(3).next(data.length));
    SplittableRandom random = new SplittableRandom(4);
    double[] weights = Vectors.of(data.length, i -> i % 10 == 4 ? 0 : 0.5 + random.nextDouble());
    return Objectives.of(grid, k, data, weights, List.of(penalty), box);
  }

  private static Box box(int n) {
    return new Box(Vectors.of(n, i -> -0.3), Vectors.of(n, i -> 1 + 0.1 * (i % 2)));
  }

  private static double[] solve(Objective objective) {
    Family family = Plan.prepare(objective, new Workspace());
    double[] f = family.at(ALPHA).solution();
    assertThat(family.at(ALPHA).stop().warnings()).isEmpty();
    assertThat(family.at(ALPHA).stop().reason()).startsWith("met the optimality conditions");
    return f;
  }

  @ParameterizedTest
  @CsvSource({"40, MIRRORED", "40, NONE", "700, ZERO", "700, WRAPPED"})
  void theForceOnALineAddsUpToTheSignsOfItsSteps(int size, Padding padding) {
    Operator k = Convolution.of(LINE, 1, size, padding);
    int n = k.columns();
    Term steps = new Term(1, new Difference(1, n, 1), new L1Norm());
    Objective objective = blocks(k, Grid.line(n), steps, null);
    double[] f = solve(objective);
    double[] force = objective.descent(f);
    double sum = 0;
    for (int i = 0; i < n - 1; i++) {
      sum -= 2 * force[i] / ALPHA;
      assertThat(sum)
          .isCloseTo(Math.signum(f[i + 1] - f[i]), within(f[i + 1] == f[i] ? 1 + 1e-6 : 1e-6));
    }
    assertThat(sum - 2 * force[n - 1] / ALPHA).isCloseTo(0, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"1, 40, 1e-6", "1, 700, 1e-6", "33, 35, 1e-3"})
  void aSparseSolutionIsWhatItsOwnForceShrinksTo(int rows, int columns, double tolerance) {
    int n = rows * columns;
    Operator k = Convolution.of(rows == 1 ? LINE : SPOT, rows, columns, Padding.WRAPPED);
    Grid grid = rows == 1 ? Grid.line(n) : Grid.image(rows, columns);
    Box box = box(n);
    Objective objective = blocks(k, grid, new Term(1, new Identity(n), new L1Norm()), box);
    double[] f = solve(objective);
    double[] force = objective.descent(f);
    for (int i = 0; i < n; i++) {
      double pushed = f[i] + force[i];
      double shrunk = Math.signum(pushed) * Math.max(0, Math.abs(pushed) - ALPHA / 2);
      assertThat(f[i]).isCloseTo(box.clamp(i, shrunk), within(tolerance * ALPHA));
    }
    assertThat(f).contains(0.0, -0.3);
  }

  @ParameterizedTest
  @EnumSource(Padding.class)
  void anImageWithinBoundsCostsNoMoreThanAPrimalDualIterationReaches(Padding padding) {
    int extra = padding == Padding.NONE ? 2 : 0;
    Grid grid = Grid.image(5 + extra, 7 + extra);
    Term variation = new Term(1, new Gradient(5 + extra, 7 + extra, false), new L21Norm());
    assertLeast(blocks(Convolution.of(SPOT, 5, 7, padding), grid, variation, box(grid.size())));
  }

  @Test
  void soDoesALineWithinBounds() {
    Term steps = new Term(1, new Difference(1, 30, 1), new L1Norm());
    assertLeast(
        blocks(Convolution.of(LINE, 1, 30, Padding.MIRRORED), Grid.line(30), steps, box(30)));
  }

  /** Against the iteration of Condat and Vu. */
  private static void assertLeast(Objective objective) {
    Operator steps = objective.penaltyOperator();
    Box box = box(steps.columns());
    double[] f = new double[steps.columns()];
    double[] dual = new double[steps.rows()];
    for (int step = 0; step < 4000; step++) {
      double[] before = f;
      double[] descent = Vectors.minus(objective.descent(f), steps.adjointTimes(dual));
      f = Vectors.of(f.length, i -> box.clamp(i, before[i] + 0.1 * descent[i]));
      Vectors.addScaled(dual, 0.4, steps.times(f));
      Vectors.addScaled(dual, -0.2, steps.times(before));
      double[] lengths = lengths(dual, objective);
      for (int i = 0; i < dual.length; i++) {
        dual[i] /= Math.max(1, lengths[i % lengths.length] / (ALPHA / 2));
      }
    }
    double[] found = solve(objective);
    assertThat(found).containsExactly(Vectors.of(found.length, i -> box.clamp(i, found[i])));
    assertThat(cost(found, objective) / cost(f, objective)).isBetween(1 - 1e-3, 1 + 1e-6);
  }

  private static double[] lengths(double[] field, Objective objective) {
    int places = field.length / (objective.grid().isImage() ? 2 : 1);
    return Vectors.of(
        places, i -> Math.hypot(field[i], places < field.length ? field[places + i] : 0));
  }

  private static double cost(double[] f, Objective objective) {
    double cost = Math.pow(Vectors.norm(objective.residual(f)), 2);
    for (double length : lengths(objective.penaltyOperator().times(f), objective)) {
      cost += ALPHA * length;
    }
    return cost;
  }
}
