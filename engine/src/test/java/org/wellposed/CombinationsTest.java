package org.wellposed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.wellposed.graph.BalancedLaplacian;
import org.wellposed.kernel.Blurs;
import org.wellposed.kernel.Boundary;
import org.wellposed.kernel.Kernel;
import org.wellposed.kernel.Kernels;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Ends;
import org.wellposed.penalty.Penalties;
import org.wellposed.penalty.Penalty;
import org.wellposed.rule.Rule;
import org.wellposed.rule.Rules;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Constraint;
import org.wellposed.solver.Method;
import org.wellposed.solver.Methods;
import org.wellposed.solver.Optimality;

/**
 * Combines the vocabulary at random, at the smallest sizes and on odd data. Each problem has a
 * finite solution that is optimal or says that it is not, or an error in the user's words. The
 * property wellposed.combinations sets how many are tried.
 */
class CombinationsTest {
  private static final int COUNT = Integer.getInteger("wellposed.combinations", 1000);

  @Test
  void eachGivesAnOptimumOrAClearError() {
    List<String> faults = new ArrayList<>();
    int solved = 0;
    for (int seed = 0; seed < COUNT; seed++) {
      Problem problem = new Draw(new Random(seed * 7919L)).problem();
      try {
        check(problem.solve());
        solved++;
      } catch (RuntimeException | AssertionError e) {
        if (!isInTheUsersWords(e)) {
          faults.add(seed + ": " + problem + ": " + e);
        }
      }
    }
    assertThat(faults).isEmpty();
    assertThat(solved).isGreaterThan(COUNT / 2);
  }

  @Test
  void eachGivesAFiniteFitOrAClearErrorUnderAnyMisfitAndBackground() {
    List<String> faults = new ArrayList<>();
    int solved = 0;
    for (int seed = 0; seed < COUNT / 2; seed++) {
      Draw draw = new Draw(new Random(seed * 7919L + 1));
      Problem problem = draw.problem().misfit(draw.any(MisfitKind.values()));
      problem =
          draw.any(
              problem,
              problem.background(Background.constant()),
              problem.background(Background.polynomial(1)),
              problem.background(Background.known(0.5)));
      if (problem.declared().values().stream()
              .anyMatch(v -> v instanceof Signal s && s.grid().isImage())
          && seed % 2 == 0) {
        problem = problem.kernel(Kernels.eachRow(draw.any(Kernels.abel(), draw.blur(false))));
      }
      try {
        Solution solution = problem.solve();
        assertThat(solution.toString()).doesNotContain("NaN");
        assertThat(solution.fit().minus(solution.background()).sum() + solution.penaltyNorm())
            .isFinite();
        solved++;
      } catch (RuntimeException | AssertionError e) {
        if (!isInTheUsersWords(e)) {
          faults.add(seed + ": " + problem + ": " + e);
        }
      }
    }
    assertThat(faults).isEmpty();
    assertThat(solved).isGreaterThan(COUNT / 6);
  }

  /** It names a setting or one of the vocabulary's words, and has a second sentence or a reason. */
  private static boolean isInTheUsersWords(Throwable error) {
    return error.getClass() == IllegalArgumentException.class
        && error.getMessage().matches("(?!signal|map)[a-z][\\w(), =.]*: .*\\.")
        && !error.getMessage().matches(".*(NaN|null(?! space)|Infinity|org\\.wellposed).*");
  }

  private static void check(Solution solution) {
    assertThat(solution.toString()).doesNotContain("NaN");
    assertThat(solution.alpha() + solution.residualNorm() + solution.penaltyNorm()).isFinite();
    Prepared prepared = solution.prepared;
    Objective objective = prepared.candidates().objective();
    double[] f = prepared.family().at(solution.result.choice().alpha()).solution();
    if (solution.typedWarnings().stream().anyMatch(w -> w.kind() == Warning.Kind.NOT_CONVERGED)) {
      return;
    }
    // These two are iterated to a gap in the objective, which bounds no gradient.
    boolean guided = objective.penaltyOperator() instanceof BalancedLaplacian;
    if ((guided && solution.count().isEmpty()) || !objective.isQuadratic()) {
      assertThat(Optimality.gainNearby(objective, solution.alpha(), f)).isLessThan(1e-3);
    } else if (solution.count().isEmpty()) {
      assertThat(Optimality.violation(objective, solution.alpha(), f)).isLessThan(1e-5);
    } else if (prepared.setup().settings.methodOrDefault().uses(Method.Option.NON_NEGATIVE)) {
      assertThat(solution.signal().min()).isNotNegative();
    } else {
      // Least squares over a subspace leave a residual at right angles to the fit.
      double[] fit = objective.weightedKernel().times(f);
      double size = Vectors.norm(objective.weightedData());
      double rounding = 1e-13 * Optimality.size(objective.kernel()) * Vectors.norm(f);
      assertThat(Math.abs(Vectors.dot(fit, objective.residual(f))))
          .isLessThanOrEqualTo((1e-6 * size + rounding) * size);
    }
  }

  private record Draw(Random random) {
    @SafeVarargs
    private <T> T any(T... choices) {
      return choices[random.nextInt(choices.length)];
    }

    Problem problem() {
      int n = any(1, 2, 3, 3, 4, 8, 20);
      boolean image = random.nextInt(5) == 0;
      Grid grid = image ? Grid.image(any(1, 2, 3, 5), Math.min(n, 6)) : Grid.line(n);
      double unit = any(1.0, 1.0, 1e-80, 1e-9, 1e12, 1e80);
      Problem problem = Problem.of(image ? blur(true) : kernel(n));
      Rule rule = rule();
      problem =
          rule.basis() == Rule.Basis.TRUTH || random.nextBoolean()
              ? problem.truth(signal(grid, unit))
              : problem.data(signal(grid, unit));
      Method method = method();
      problem = problem.method(method);
      boolean stubborn = random.nextInt(20) == 0;
      if (stubborn || method.count().isEmpty()) {
        problem = problem.alpha(rule);
      }
      if (stubborn || method.uses(Method.Option.PENALTY)) {
        problem = problem.penalty(penalty());
      }
      if ((stubborn || method.uses(Method.Option.BOUNDS)) && random.nextInt(3) == 0) {
        problem =
            problem.constraint(
                any(Constraint.nonNegative(), Constraint.bounds(0.2 * unit, 0.7 * unit)));
      }
      if (random.nextInt(6) == 0) {
        problem = problem.prior(signal(grid, unit));
      }
      if (random.nextInt(5) == 0) {
        problem =
            problem.weights(
                Signal.wrap(grid, 1, Vectors.of(grid.size(), i -> any(0.0, 1.0, 1.0, 30.0))));
      }
      return problem;
    }

    Signal signal(Grid grid, double unit) {
      int kind = random.nextInt(6);
      return Signal.wrap(
          grid,
          1,
          Vectors.of(
              grid.size(),
              i ->
                  unit
                      * switch (kind) {
                        case 0 -> 0;
                        case 1 -> 1;
                        case 2 -> random.nextGaussian();
                        case 3 -> i == 0 ? 1 : 0;
                        default -> random.nextDouble();
                      }));
    }

    Kernel blur(boolean image) {
      Boundary boundary = any(Boundary.values());
      return any(
          Blurs.gaussianBlur(any(0.3, image ? 0.6 : 4.0, 1.0), boundary),
          image
              ? Blurs.motionBlur(3, 30, boundary)
              : Blurs.convolution(Signal.of(1, 2, 3, 4), boundary),
          image ? Blurs.diskBlur(1.5, boundary) : Blurs.convolution(Signal.of(1, -1), boundary));
    }

    Kernel kernel(int n) {
      return switch (random.nextInt(4)) {
        case 0 -> blur(false);
        case 1 ->
            any(
                Kernels.deriv2(),
                Kernels.green(-1),
                Kernels.green(x -> 30 * x),
                Kernels.integral(Math::min));
        case 2 ->
            any(
                Kernels.shaw(),
                Kernels.phillips(),
                Kernels.baart(),
                Kernels.heat(),
                Kernels.gravity(),
                Kernels.foxgood(),
                Kernels.wing(),
                Kernels.spikes(),
                Kernels.ursell(),
                Kernels.iLaplace());
        default ->
            any(
                Kernels.matrix(Matrix.of(n, n, (i, j) -> random.nextGaussian())),
                Kernels.matrix(Matrix.of(n, any(n + 2, 1), (i, j) -> 1e-7 * random.nextDouble())),
                Kernels.matrix(Matrix.of(n, n, (i, j) -> 1e6)),
                Kernels.matrix(Matrix.of(n, n, (i, j) -> i == j ? 1 : 0)),
                Kernels.exponentials(Vectors.of(n, i -> i + 1), Vectors.of(n, i -> i)));
      };
    }

    Penalty penalty() {
      return random.nextInt(3) > 0
          ? part()
          : any(
              Penalties.l1(Penalties.derivative(2)),
              Penalties.l1(part()),
              Penalties.huber(part(), any(0.1, 1e-9)),
              Penalties.scaledDerivative(1),
              Penalties.sum(part(), Penalties.times(0.1, part())));
    }

    Penalty part() {
      return any(
          Penalties.identity(),
          Penalties.laplacian(any(Ends.values())),
          Penalties.derivative(1),
          Penalties.derivative(any(2, 3)),
          Penalties.similarityGraph(0.3, 0.1),
          Penalties.adaptiveGraph(),
          Penalties.totalVariation(),
          Penalties.sparsity());
    }

    Rule rule() {
      return any(
          Rules.auto(),
          Rules.auto(),
          Rules.auto(),
          Rules.fixed(any(0.0, 1e-6, 1.0, 1e9)),
          Rules.gcv(),
          Rules.lCurve(),
          Rules.discrepancy(),
          Rules.discrepancyAtLevel(0.05),
          Rules.quasiOptimality(),
          Rules.ncp(),
          Rules.oracle());
    }

    Method method() {
      return random.nextInt(3) > 0
          ? Methods.tikhonov()
          : any(
              Methods.truncatedSvd(),
              Methods.truncatedSvd(2),
              Methods.cgls(),
              Methods.cgls(5),
              Methods.richardsonLucy(),
              Methods.richardsonLucy(5));
    }
  }
}
