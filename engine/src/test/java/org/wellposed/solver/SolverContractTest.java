package org.wellposed.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Box;
import org.wellposed.objective.Functional;
import org.wellposed.objective.Huber;
import org.wellposed.objective.HuberMisfit;
import org.wellposed.objective.L1Norm;
import org.wellposed.objective.L21Norm;
import org.wellposed.objective.Misfit;
import org.wellposed.objective.Objective;
import org.wellposed.objective.PoissonDeviance;
import org.wellposed.objective.SquaredNorm;
import org.wellposed.objective.Term;
import org.wellposed.objective.UserProximal;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Dense;
import org.wellposed.operator.Difference;
import org.wellposed.operator.DividedDifference;
import org.wellposed.operator.Ends;
import org.wellposed.operator.Gradient;
import org.wellposed.operator.GridLaplacian;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Operator;
import org.wellposed.operator.Padding;
import org.wellposed.operator.Psf;
import org.wellposed.signal.Grid;

/**
 * Draws objectives across all their parts, and holds every solver that takes one to its minimum.
 */
class SolverContractTest {
  private static final int COUNT = Integer.getInteger("wellposed.objectives", 300);

  @Test
  void eachSolverMeetsTheOptimalityConditionsAndAgreesWithTheGeneralOne() {
    Map<Plan, Integer> taken = new TreeMap<>();
    List<String> faults = new ArrayList<>();
    for (int seed = 0; seed < COUNT; seed++) {
      Draw draw = new Draw(new Random(seed * 104_729L));
      Objective objective = draw.objective();
      double alpha = draw.any(0.003, 0.05, 1.0);
      double[] general = Objectives.solve(Plan.ADMM, objective).at(alpha).solution();
      for (Plan entry : Plan.values()) {
        Family family = entry.solver().prepare(objective, new Workspace()).orElse(null);
        try {
          if (family != null) {
            taken.merge(entry, 1, Integer::sum);
            check(objective, alpha, family.at(alpha), general);
          }
        } catch (AssertionError e) {
          faults.add(
              seed
                  + ", "
                  + entry
                  + ", "
                  + alpha
                  + ", "
                  + objective.terms()
                  + ": "
                  + e.getMessage());
        }
      }
    }
    assertThat(faults).isEmpty();
    assertThat(taken).containsOnlyKeys(Plan.values()).containsEntry(Plan.ADMM, COUNT);
    assertThat(taken.values()).allMatch(count -> count >= 3);
  }

  private static void check(Objective objective, double alpha, Fit fit, double[] general) {
    double[] f = fit.solution();
    assertThat(fit.stop().warnings()).isEmpty();
    assertThat(Optimality.shortestSubgradient(objective, alpha, f, 1e-5))
        .as("subgradient")
        .isLessThan(1e-3);
    double value = Optimality.value(objective, alpha, f);
    assertThat(value)
        .as("value")
        .isCloseTo(Optimality.value(objective, alpha, general), within(1e-5 * value));
    // All minimizers have the same residual, also where there are many.
    Agreement.assertClose(objective.residual(f), objective.residual(general), 1e-3);
    double misfit = objective.misfit().value(objective.kernel().times(f));
    assertThat(fit.residualNorm())
        .isCloseTo(Vectors.norm(objective.residual(f)), withinPercentage(1e-3));
    assertThat(alpha * Math.pow(fit.penaltyNorm(), 2))
        .as("penalty")
        .isCloseTo(value - misfit, within(1e-4 * value));
  }

  private record Draw(Random random) {
    @SafeVarargs
    final <T> T any(T... choices) {
      return choices[random.nextInt(choices.length)];
    }

    Objective objective() {
      Grid grid = any(Grid.line(12), Grid.line(25), Grid.image(5, 6));
      int n = grid.size();
      Operator kernel = kernel(grid);
      double[] data = kernel.times(Vectors.of(n, i -> i / 4 % 3 - 0.5));
      Vectors.addScaled(data, 0.05, Vectors.of(data.length, i -> random.nextGaussian()));
      double[] uneven = Vectors.of(data.length, i -> i % 9 == 4 ? 0 : 0.5 + random.nextDouble());
      double[] weights = any(null, null, uneven);
      boolean quadratic = random.nextInt(3) == 0;
      List<Term> terms =
          Stream.generate(() -> term(grid, quadratic)).limit(any(1, 1, 2, 3)).toList();
      double upper = any(1.1, Double.POSITIVE_INFINITY);
      Box box =
          any(null, new Box(Vectors.of(n, i -> -0.3 + 0.1 * (i % 2)), Vectors.of(n, i -> upper)));
      Objective plain = Objectives.of(grid, kernel, data, weights, terms, box);
      double[] offset = Vectors.of(data.length, i -> 6);
      double[] counts =
          Arrays.stream(data).map(g -> Math.rint(2 * g + 6 + random.nextGaussian())).toArray();
      Misfit misfit =
          switch (random.nextInt(8)) {
            case 0 -> new HuberMisfit(data, weights, 0.04);
            case 1 ->
                PoissonDeviance.of(
                    Arrays.stream(counts).map(g -> Math.max(1, g)).toArray(), weights, offset);
            default -> plain.misfit();
          };
      return new Objective(grid, plain.dataGrid(), kernel, misfit, terms, box);
    }

    Operator kernel(Grid grid) {
      if (random.nextInt(3) == 0) {
        int rows = grid.size() + any(-4, 0, 7);
        return new Dense(Matrix.of(rows, grid.size(), (i, j) -> random.nextGaussian() / 5));
      }
      int height = grid.isImage() ? 3 : 1;
      double skew = any(0.0, 0.1);
      double[] taps =
          Vectors.of(
              3 * height, i -> (i == 3 * height / 2 ? 0.6 : 0.2 / height) + (i == 0 ? skew : 0));
      Padding padding = any(any(Padding.values()), Padding.WRAPPED, Padding.MIRRORED);
      int margin = padding == Padding.NONE ? 1 : 0;
      return Convolution.of(
          Psf.of(height, 3, taps, height / 2, 1),
          grid.rows() - margin * (height - 1),
          grid.columns() - 2 * margin,
          padding);
    }

    Term term(Grid grid, boolean quadratic) {
      int n = grid.size();
      double weight = any(1.0, 0.3);
      Operator operator =
          any(
              new Identity(n),
              new Difference(grid.rows(), grid.columns(), 1),
              new Difference(grid.rows(), grid.columns(), 2),
              new GridLaplacian(grid.rows(), grid.columns(), any(Ends.values())),
              grid.isImage()
                  ? new Identity(n)
                  : new DividedDifference(Vectors.of(n, i -> i + 0.4 * Math.sin(i)), any(1, 2)));
      Functional own =
          new UserProximal(
              "soft", (v, t) -> v.map(x -> Math.signum(x) * Math.max(0, Math.abs(x) - t)), grid);
      return quadratic
          ? new Term(weight, operator, new SquaredNorm())
          : any(
              new Term(weight, operator, new SquaredNorm()),
              new Term(weight, operator, new L1Norm()),
              new Term(weight, operator, new Huber(0.1)),
              grid.isImage()
                  ? new Term(weight, new Gradient(5, 6, false), new L21Norm())
                  : new Term(weight, operator, new L1Norm()),
              new Term(weight, new Identity(n), own));
    }
  }
}
