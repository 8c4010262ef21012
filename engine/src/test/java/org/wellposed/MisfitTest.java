package org.wellposed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wellposed.Measured.BLUR;
import static org.wellposed.Measured.assertOptimal;
import static org.wellposed.Measured.assertRefused;
import static org.wellposed.Measured.bump;
import static org.wellposed.Measured.exact;
import static org.wellposed.Measured.kinds;
import static org.wellposed.Measured.peaks;
import static org.wellposed.penalty.Penalties.derivative;
import static org.wellposed.solver.Constraint.nonNegative;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wellposed.kernel.Blurs;
import org.wellposed.kernel.Boundary;
import org.wellposed.kernel.Kernel;
import org.wellposed.kernel.Kernels;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.linalg.Workspace;
import org.wellposed.penalty.Penalties;
import org.wellposed.rule.Rules;
import org.wellposed.signal.Noise;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Methods;

class MisfitTest {
  private static Problem counts(Signal truth, double dark, int seed) {
    Signal means = exact(BLUR, truth).map(v -> v + dark);
    return Problem.of(BLUR)
        .truth(truth)
        .data(Noise.poisson(means.max(), seed).addTo(means).map(Math::rint))
        .misfit(MisfitKind.POISSON);
  }

  private static double[] pull(Solution solution) {
    double[] g = solution.data().array();
    double[] m = solution.fit().array();
    return Vectors.of(g.length, i -> g[i] == 0 ? -1 : g[i] / m[i] - 1);
  }

  @Test
  void countsMeetTheOptimalityConditionsOfTheDeviance() {
    for (Background background : List.of(Background.constant(), Background.known(2))) {
      Problem problem =
          counts(peaks(90, 30), 2, 1).background(background).constraint(nonNegative());
      Solution solution = problem.solve();
      assertThat(solution.data().min()).isZero();
      assertOptimal(problem, solution, pull(solution), 1e-4);
      double[] g = solution.data().array();
      double[] m = solution.fit().array();
      double deviance =
          2
              * IntStream.range(0, 90)
                  .mapToDouble(i -> m[i] - g[i] + (g[i] == 0 ? 0 : g[i] * Math.log(g[i] / m[i])))
                  .sum();
      assertThat(Math.pow(solution.residualNorm(), 2)).isCloseTo(deviance, withinPercentage(1e-3));
    }
  }

  @Test
  void aConstantFittedToLowCountsIsTheirMean() {
    Signal data = Signal.of(0, 1, 0, 0, 3, 0, 1, 0, 0, 2, 0, 0);
    Kernel level = Kernels.matrix(Matrix.of(12, 1, (i, j) -> 1));
    Solution solution =
        Problem.of(level).data(data).misfit(MisfitKind.POISSON).alpha(Rules.fixed(0)).solve();
    assertThat(solution.values()[0]).isCloseTo(7 / 12.0, within(1e-6));
  }

  @Test
  void onlyTheModelIsPositiveAndItStaysSoAmongZeros() {
    Problem problem = counts(peaks(120, 20), 0, 2).penalty(derivative(2));
    Solution solution = problem.solve();
    assertThat(solution.fit().min()).isGreaterThan(-1e-9);
    assertThat(solution.rre()).isLessThan(1.5 * problem.alpha(Rules.oracle()).solve().rre());
    assertThat(solution.warnings()).isEmpty();
  }

  @Test
  void autoStaysNearTheBestAlphaFromFewCountsToMany() {
    for (double height : new double[] {8, 100, 3000}) {
      for (int order : new int[] {0, 2}) {
        Problem problem =
            counts(peaks(100, height), 0, 3).penalty(derivative(order)).constraint(nonNegative());
        assertThat(problem.solve().rre())
            .as("%s, %s", height, order)
            .isLessThan(2.5 * problem.alpha(Rules.oracle()).solve().rre());
      }
    }
  }

  @Test
  void weightsFromTheCountsDoNotPassForNoise() {
    Problem poisson = counts(peaks(200, 1000), 0, 1);
    Signal weights = poisson.noisyData(new Workspace()).map(g -> 1 / Math.sqrt(g + 1));
    Problem problem = poisson.misfit(MisfitKind.LEAST_SQUARES).weights(weights);
    assertThat(problem.solve().rre()).isLessThan(2.5 * problem.alpha(Rules.oracle()).solve().rre());
  }

  @Test
  void anImageOfCountsMeetsTheOptimalityConditions() {
    Signal truth =
        Signal.image(Matrix.of(26, 26, (i, j) -> 60 * bump(Math.hypot(i - 12, j - 9), 0, 5)));
    Problem problem =
        counts(truth, 1, 4)
            .background(Background.known(1))
            .constraint(nonNegative())
            .penalty(derivative(1))
            .alpha(Rules.fixed(0.01));
    Solution solution = problem.solve();
    assertThat(solution.toString()).contains("alternating directions");
    assertOptimal(problem, solution, pull(solution), 1e-2);
  }

  @Test
  void richardsonLucyTakesAKnownBackgroundIntoItsModel() {
    Problem problem = counts(peaks(40, 200), 20, 5).background(Background.known(20));
    Solution solution = problem.method(Methods.richardsonLucy(3000)).solve();
    double best = problem.constraint(nonNegative()).alpha(Rules.fixed(1e-9)).solve().residualNorm();
    assertThat(solution.residualNorm()).isBetween(best * (1 - 1e-6), 1.01 * best);
  }

  @Test
  void whatCannotBeCountsIsNamed() {
    Problem problem = Problem.of(BLUR).misfit(MisfitKind.POISSON).data(Signal.of(3, 4, -1, 2, 0));
    assertRefused(problem, "data:", "negative", "index 2", "background");
    assertThat(problem.weights(Signal.of(1, 1, 0, 1, 1)).solve().fit().max()).isPositive();
    Kernel late = Kernels.matrix(Matrix.of(6, 2, (i, j) -> i == 0 ? 0 : 1 + i * j));
    assertThat(kinds(problem.kernel(late).data(Signal.of(2, 3, 4, 7, 6, 9)).solve()))
        .contains(Kind.IMPOSSIBLE_COUNTS);
  }

  @Test
  void outliersAreListedAndLoseTheirPull() {
    Signal truth = peaks(200, 1);
    Problem clean = Problem.of(BLUR).truth(truth);
    double[] spoiled = clean.noisyData(new Workspace()).values();
    spoiled[17] += 5;
    spoiled[100] = -999;
    spoiled[101] = -999;
    spoiled[150] += 0.1;
    for (UnaryOperator<Problem> way :
        List.<UnaryOperator<Problem>>of(
            p -> p,
            p -> p.penalty(derivative(2)),
            p -> p.constraint(nonNegative()),
            p -> p.penalty(Penalties.totalVariation()),
            p -> p.method(Methods.cgls()))) {
      Solution solution =
          way.apply(clean).data(Signal.of(spoiled)).misfit(MisfitKind.ROBUST).solve();
      assertThat(solution.outliers()).containsExactly(17, 100, 101, 150);
      assertThat(solution.rre()).isLessThan(1.5 * way.apply(clean).solve().rre());
    }
  }

  @Test
  void onCleanDataRobustCostsLittleAndFindsNoOutlier() {
    for (int seed = 0; seed < 5; seed++) {
      Problem clean =
          Problem.of(Kernels.phillips()).penalty(derivative(1)).noise(Noise.gaussian(0.01, seed));
      Solution solution = clean.misfit(MisfitKind.ROBUST).solve();
      assertThat(solution.outliers()).isEmpty();
      assertThat(solution.rre()).isLessThan(1.2 * clean.solve().rre());
    }
  }

  @Test
  void saltAndPepperLeaveAnImageAlmostAsGood() {
    Signal truth =
        Signal.image(Matrix.of(48, 48, (i, j) -> Math.hypot(i - 20, j - 25) < 12 ? 0.8 : 0.2));
    Problem clean =
        Problem.of(Blurs.gaussianBlur(2, Boundary.REFLECTIVE))
            .truth(truth)
            .penalty(Penalties.totalVariation());
    Random random = new Random(1);
    Signal spoiled =
        clean
            .noisyData(new Workspace())
            .map(v -> random.nextDouble() < 0.05 ? random.nextInt(2) : v);
    assertThat(clean.data(spoiled).misfit(MisfitKind.ROBUST).solve().rre())
        .isLessThan(1.3 * clean.solve().rre());
  }
}
