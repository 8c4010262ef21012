package org.wellposed.solver.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Dense;
import org.wellposed.operator.Difference;
import org.wellposed.operator.Ends;
import org.wellposed.operator.GridLaplacian;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Operator;
import org.wellposed.signal.Grid;
import org.wellposed.signal.NormalStream;
import org.wellposed.solver.Agreement;
import org.wellposed.solver.Family;
import org.wellposed.solver.Objectives;
import org.wellposed.solver.Plan;

class BandReductionTest {
  @Property(tries = 60, seed = "6")
  void agreesWithTheGeneralFamilyOnEveryShape(
      @ForAll @IntRange(min = 12, max = 150) int rows,
      @ForAll @IntRange(min = 2, max = 40) int third,
      @ForAll long seed) {
    Random random = new Random(seed);
    int n = 3 * third;
    Operator penalty =
        List.of(
                new Identity(n),
                new Difference(1, n, 1),
                new Difference(1, n, 2),
                new Difference(1, n, 3),
                new Difference(3, third, 1),
                new GridLaplacian(1, n, Ends.DIRICHLET),
                new GridLaplacian(1, n, Ends.NEUMANN),
                new GridLaplacian(3, third, Ends.NEUMANN))
            .get(random.nextInt(8));
    double[] weights =
        random.nextBoolean()
            ? null
            : Vectors.of(rows, i -> i % 5 == 0 ? 0 : 0.5 + random.nextDouble());
    Objective objective =
        objective(Matrix.of(rows, n, (i, j) -> random.nextGaussian()), penalty, weights);
    Workspace shared = new Workspace();
    for (double alpha : new double[] {0, 1e-4, 1, 1e5}) {
      Agreement.assertSameAnswers(
          Plan.BAND.solver().prepare(objective, shared).orElseThrow(), objective, alpha, 1e-7);
    }
  }

  @Test
  void illPosedKernelIsSolvedOverTwentyDecadesWithoutTheGeneralFamily() {
    Objective objective = objective(gaussian(300), new Difference(1, 300, 2), null);
    double[] alphas = Grid.geomspace(1e-12, 1e8, 70);
    Workspace shared = new Workspace();
    List<double[]> solutions =
        Plan.BAND.solver().prepare(objective, shared).orElseThrow().solutions(alphas);
    Object absent = new Object();
    assertThat(
            shared.shared(
                () -> absent, Gsvd.class, objective.kernel(), objective.penaltyOperator()))
        .isSameAs(absent);
    Family general = Objectives.solve(Plan.GSVD, objective);
    for (int k = 0; k < alphas.length; k++) {
      Agreement.assertClose(solutions.get(k), general.at(alphas[k]).solution(), 1e-8);
    }
  }

  @Test
  void declinesAWideOrNearlySingularPenalty() {
    for (Operator penalty :
        List.of(new GridLaplacian(1, 300, Ends.PERIODIC), new Difference(1, 300, 6))) {
      assertThat(BandReduction.of(objective(gaussian(300), penalty, null), new Workspace()))
          .isEmpty();
    }
  }

  @Test
  void plannerTakesItForLargeDenseKernelsOnly() {
    for (int n : new int[] {40, 601}) {
      Family family =
          Plan.prepare(objective(gaussian(n), new Difference(1, n, 2), null), new Workspace());
      assertThat(family.description().contains("band")).isEqualTo(n > 600);
    }
  }

  @Test
  void kernelThatIsBlindWhereThePenaltyIsGetsTheUsualError() {
    Objective objective =
        objective(new Difference(1, 601, 1).toMatrix(), new Difference(1, 601, 1), null);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plan.prepare(objective, new Workspace()))
        .withMessageContaining("both ignore constants");
  }

  private static Matrix gaussian(int n) {
    return Matrix.of(n, n, (i, j) -> Math.exp(-(i - j) * (i - j) / 50.0) / 12.5);
  }

  private static Objective objective(Matrix kernel, Operator penalty, double[] weights) {
    double[] data = new NormalStream(1).next(kernel.rows());
    return Objectives.quadratic(
        Grid.line(kernel.columns()), new Dense(kernel), data, weights, penalty);
  }
}
