package org.wellposed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.wellposed.kernel.Blurs;
import org.wellposed.kernel.Kernels;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.LinearOperator;
import org.wellposed.penalty.Penalties;
import org.wellposed.penalty.Penalty;
import org.wellposed.rule.Rule;
import org.wellposed.rule.Rules;
import org.wellposed.rule.Trial;
import org.wellposed.signal.Noise;
import org.wellposed.signal.Scores;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Constraint;
import org.wellposed.solver.Method;
import org.wellposed.solver.Methods;

/** A user's rule, filter, iteration, penalty and solver, against the built-in ones. */
class OwnMethodsTest {
  private static final Method TIKHONOV =
      Methods.spectralFilter(
          "own Tikhonov", (sigma, alpha) -> sigma * sigma / (sigma * sigma + alpha));
  private static final Method SHOWALTER =
      Methods.spectralFilter("Showalter", (sigma, alpha) -> 1 - Math.exp(-sigma * sigma / alpha));
  private static final Rule GCV =
      Rules.of(
          "own GCV", t -> Math.pow(t.residualNorm() / (t.dataSize() - t.degreesOfFreedom()), 2));
  private static final Penalty SOFT =
      Penalties.proximal(
          "soft", (v, t) -> v.map(x -> Math.signum(x) * Math.max(0, Math.abs(x) - t)));
  private static final Method LANDWEBER = landweber(1);
  private static final Method CGLS = Methods.iteration("own CGLS", OwnMethodsTest::cgls);

  private static final Signal PEAKS = Signal.of(Vectors.of(48, i -> i % 17 == 8 ? 1 : 0));
  private static final Problem PHILLIPS = Problem.of(Kernels.phillips()).n(48);
  private static final Problem LINE = Problem.of(Blurs.gaussianBlur(1.5)).truth(PEAKS);
  private static final Problem IMAGE =
      Problem.of(Blurs.gaussianBlur(1))
          .truth(Signal.image(Matrix.of(10, 12, (i, j) -> i % 5 == 2 && j % 6 == 3 ? 1 : 0)));
  private static final Problem DRESSED =
      LINE.weights(Signal.of(Vectors.of(48, i -> i == 20 ? 0 : 1 + i % 3)))
          .prior(PEAKS.map(v -> 0.3 * v));
  private static final List<Rule> RULES =
      List.of(
          Rules.auto(),
          Rules.gcv(),
          Rules.lCurve(),
          Rules.discrepancy(),
          Rules.quasiOptimality(),
          Rules.ncp(),
          Rules.oracle());

  private static Signal plus(Signal a, double factor, Signal b) {
    return a.plus(b.map(v -> factor * v));
  }

  private static double squares(Signal s) {
    return s.times(s).sum();
  }

  private static Method landweber(double length) {
    return Methods.iteration(
        "Landweber",
        (k, g) -> {
          double step = length / k.norm() / k.norm();
          return Stream.iterate(
              k.adjoint().times(g).map(v -> step * v),
              f -> plus(f, step, k.adjoint().times(g.minus(k.times(f)))));
        });
  }

  private static Stream<Signal> cgls(LinearOperator k, Signal g) {
    record State(Signal f, Signal gradient, Signal direction) {}
    Signal first = k.adjoint().times(g);
    return Stream.iterate(
            new State(first.map(v -> 0), first, first),
            s -> {
              Signal f =
                  plus(s.f, squares(s.gradient) / squares(k.times(s.direction)), s.direction);
              Signal gradient = k.adjoint().times(g.minus(k.times(f)));
              return new State(
                  f,
                  gradient,
                  plus(gradient, squares(gradient) / squares(s.gradient), s.direction));
            })
        .skip(1)
        .map(State::f);
  }

  private static void assertSame(Solution own, Solution builtIn, double tolerance) {
    assertThat(Scores.rre(own.signal(), builtIn.signal())).as("%s", builtIn).isLessThan(tolerance);
  }

  private static void assertRefused(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  @Test
  void tikhonovAsAFilterIsTikhonovUnderEveryRule() {
    Problem smooth = PHILLIPS.penalty(Penalties.derivative(1));
    for (Problem problem :
        List.of(
            PHILLIPS,
            smooth,
            DRESSED,
            IMAGE,
            smooth.constraint(Constraint.nonNegative()),
            IMAGE.constraint(Constraint.bounds(0, 0.5)))) {
      for (Rule rule : RULES) {
        assertSame(problem.alpha(rule).method(TIKHONOV).solve(), problem.alpha(rule).solve(), 1e-3);
      }
      assertSame(
          problem.method(TIKHONOV).solveAll(0.01).get(0), problem.solveAll(0.01).get(0), 1e-6);
    }
  }

  @Test
  void aFilterMayMeasureAlphaItsOwnWay() {
    Method squared =
        Methods.spectralFilter(
            "lambda", (sigma, lambda) -> sigma * sigma / (sigma * sigma + lambda * lambda));
    Problem problem = PHILLIPS.alpha(Rules.gcv());
    assertThat(Math.pow(problem.method(squared).solve().alpha(), 2))
        .isCloseTo(problem.solve().alpha(), withinPercentage(0.5));
    assertThat(PHILLIPS.method(squared).solve().rre()).isLessThan(1.5 * PHILLIPS.solve().rre());
  }

  @Test
  void showaltersFilterScalesEachModeOfADiagonalKernel() {
    Problem diagonal =
        Problem.of(Kernels.matrix(Matrix.of(2, 2, (i, j) -> i == j ? i + 1 : 0)))
            .data(Signal.of(1, 1));
    assertThat(diagonal.method(SHOWALTER).alpha(Rules.fixed(2)).solve().values())
        .containsExactly(new double[] {1 - Math.exp(-0.5), (1 - Math.exp(-2)) / 2}, within(1e-14));
  }

  @Test
  void boundsThatHoldNothingLeaveAFiltersSolutionAlone() {
    Problem free = Problem.of(Kernels.shaw()).n(32).method(SHOWALTER).alpha(Rules.fixed(1e-3));
    assertSame(free.constraint(Constraint.bounds(-9, 9)).solve(), free.solve(), 1e-6);
  }

  @Test
  void gcvAsARuleIsGcvUnderEveryMethod() {
    for (Problem problem :
        List.of(
            PHILLIPS,
            DRESSED,
            IMAGE,
            PHILLIPS.method(Methods.cgls()),
            PHILLIPS.method(Methods.truncatedSvd()),
            PHILLIPS.constraint(Constraint.nonNegative()),
            LINE.penalty(Penalties.sparsity()))) {
      assertSame(problem.alpha(GCV).solve(), problem.alpha(Rules.gcv()).solve(), 1e-12);
    }
  }

  @Test
  void aTrialHoldsTheSolutionThatItsAlphaGives() {
    List<Trial> seen = new ArrayList<>();
    DRESSED
        .alpha(Rules.of("spy", trial -> seen.add(trial) ? Math.abs(Math.log(trial.alpha())) : 0))
        .solve();
    Trial trial = seen.get(50);
    Solution fixed = DRESSED.alpha(Rules.fixed(trial.alpha())).solve();
    assertThat(trial.signal().values()).containsExactly(fixed.values(), within(1e-12));
    assertThat(trial.residualNorm()).isCloseTo(fixed.residualNorm(), within(1e-12));
    assertThat(trial.dataSize()).isEqualTo(47);
    assertThat(
            LINE.method(LANDWEBER)
                .alpha(Rules.of("seven", t -> Math.abs(t.count() - 7)))
                .solve()
                .count())
        .hasValue(7);
  }

  @Test
  void cglsAsAnIterationIsCgls() {
    for (Problem problem : List.of(LINE, DRESSED, IMAGE)) {
      List<Solution> own = problem.method(CGLS).iterates(8);
      for (int count = 1; count <= 8; count++) {
        assertSame(own.get(count - 1), problem.method(Methods.cgls(count)).solve(), 1e-8);
      }
    }
    for (Rule rule : List.of(Rules.auto(), Rules.discrepancyAtLevel(0.01), Rules.oracle())) {
      assertSame(
          PHILLIPS.method(CGLS).alpha(rule).solve(),
          PHILLIPS.method(Methods.cgls()).alpha(rule).solve(),
          1e-4);
    }
  }

  @Test
  void landwebersIterationIsItsFilter() {
    double step = Math.pow(PHILLIPS.operator().svd().values()[0], -2);
    Method filter =
        Methods.spectralFilter(
            "closed form", (sigma, alpha) -> 1 - Math.pow(1 - step * sigma * sigma, 20));
    Solution own = PHILLIPS.method(Methods.withCount(LANDWEBER, 20)).solve();
    Solution filtered = PHILLIPS.method(filter).alpha(Rules.fixed(1)).solve();
    assertSame(own, filtered, 1e-8);
    assertThat(own.degreesOfFreedom()).isCloseTo(filtered.degreesOfFreedom(), within(0.2));
  }

  @Test
  void withinBoundsLandwebersIterationIsTheProjectedOne() {
    LinearOperator k = LINE.operator();
    Signal g = LINE.solve().data();
    Signal f = g.map(v -> 0);
    for (Solution iterate :
        LINE.method(LANDWEBER).constraint(Constraint.bounds(0, 0.4)).iterates(40)) {
      f =
          plus(f, Math.pow(k.norm(), -2), k.adjoint().times(g.minus(k.times(f))))
              .map(v -> Math.max(0, Math.min(0.4, v)));
      assertThat(iterate.values()).containsExactly(f.values(), within(1e-12));
    }
    assertThat(f.values()).contains(0.0, 0.4);
  }

  @Test
  void softThresholdingAsAProximalPenaltyIsSparsity() {
    for (Problem problem :
        List.of(LINE, DRESSED, IMAGE, LINE.constraint(Constraint.bounds(0, 0.9)))) {
      Solution own = problem.penalty(SOFT).alpha(Rules.fixed(0.01)).solve();
      Solution builtIn = problem.penalty(Penalties.sparsity()).alpha(Rules.fixed(0.01)).solve();
      assertSame(own, builtIn, 1e-5);
      assertThat(own.penaltyNorm()).isCloseTo(builtIn.penaltyNorm(), withinPercentage(0.01));
      assertThat(own.warnings()).isEqualTo(builtIn.warnings());
    }
  }

  @Test
  void eachOwnMethodDoesWellUnderEveryRule() {
    Method twice =
        OwnSolver.ofSolution(
            "two passes",
            p ->
                p.penalty(
                        Penalties.guidedBy(
                            Penalties.similarityGraphByNeighbours(5, 0.1),
                            p.penalty(Penalties.derivative(1)).solve().signal()))
                    .solve());
    for (Problem problem :
        List.of(
            PHILLIPS.method(SHOWALTER),
            PHILLIPS.method(LANDWEBER),
            PHILLIPS.method(twice),
            LINE.penalty(SOFT))) {
      double best = problem.alpha(Rules.oracle()).solve().rre();
      assertThat(problem.solve().rre()).as("%s", problem).isLessThan(3 * best);
      for (Rule rule : RULES) {
        // GCV overfits few data now and then, which must not pass in silence.
        Solution solution = problem.alpha(rule).solve();
        double bearable = solution.warnings().isEmpty() ? 0.6 : Double.MAX_VALUE;
        assertThat(solution.rre()).as("%s, %s", problem, rule).isBetween(0.98 * best, bearable);
      }
    }
  }

  @Test
  void aDenoiserServesAsAPenalty() {
    Signal wave = Signal.of(Vectors.of(60, i -> Math.sin(i / 6.0)));
    LinearOperator mean =
        Problem.of(Blurs.convolution(Signal.of(0.25, 0.5, 0.25))).data(wave).operator();
    Problem problem = Problem.of(Blurs.gaussianBlur(2)).truth(wave).noise(Noise.gaussian(0.05, 1));
    Solution denoised =
        problem.penalty(Penalties.proximal("mean", (v, t) -> mean.times(v))).solve();
    assertThat(denoised.warnings()).isEmpty();
    assertThat(denoised.rre()).isLessThan(problem.alpha(Rules.oracle()).solve().rre());
  }

  @Test
  void aSolverGetsTheNoisyDataAndTheSettingsButNoTruth() {
    List<Solution> inner = new ArrayList<>();
    Method spy =
        OwnSolver.of(
            "spy", p -> inner.add(p.solve()) ? inner.get(inner.size() - 1).signal() : null);
    Problem flattened =
        Problem.of(Kernels.matrix(Matrix.of(130, 120, (i, j) -> Math.sin(i * j + i))))
            .truth(IMAGE.solve().truth().orElseThrow());
    for (Problem problem :
        List.of(
            PHILLIPS,
            DRESSED.constraint(Constraint.nonNegative()),
            IMAGE,
            flattened.penalty(Penalties.derivative(1)),
            Problem.of(Kernels.deriv2()).alpha(Rules.oracle()))) {
      Solution own = problem.method(spy).solve();
      assertSame(own, problem.solve(), 1e-12);
      assertThat(own.residualNorm())
          .isCloseTo(problem.solve().residualNorm(), withinPercentage(1e-6));
      assertThat(inner.get(inner.size() - 1).truth()).isEmpty();
    }
    Problem fixed = PHILLIPS.alpha(Rules.fixed(0.01));
    assertThat(fixed.method(spy).solve().degreesOfFreedom())
        .isCloseTo(fixed.solve().degreesOfFreedom(), within(0.2));
  }

  @Test
  void aSolversDoubtsAreNotLost() {
    Problem overfitted = PHILLIPS.alpha(Rules.fixed(1e-9));
    assertThat(overfitted.method(OwnSolver.of("s", p -> p.solve().signal())).solve().warnings())
        .anyMatch(w -> w.contains("amplified noise"));
    assertThat(
            LINE.constraint(Constraint.nonNegative())
                .method(OwnSolver.of("low", p -> PEAKS.map(v -> v - 1)))
                .solve()
                .warnings())
        .anyMatch(w -> w.startsWith("low: returned values from -1 to 0"));
  }

  @Test
  void aFunctionThatThrowsIsNamed() {
    Supplier<Signal> fault = () -> List.<Signal>of().get(0);
    for (Problem problem :
        List.of(
            LINE.alpha(Rules.of("mine", t -> fault.get().sum())),
            LINE.method(Methods.spectralFilter("mine", (s, a) -> fault.get().sum())),
            LINE.method(Methods.iteration("mine", (k, g) -> Stream.generate(fault))),
            LINE.method(OwnSolver.of("mine", p -> fault.get())),
            LINE.penalty(Penalties.proximal("mine", (v, t) -> fault.get())))) {
      assertRefused(problem::solve, "mine: threw", "IndexOutOfBounds");
    }
  }

  @Test
  void soIsOneThatReturnsNoNumberOrTheWrongSize() {
    Signal three = Signal.of(1, 2, 3);
    assertRefused(LINE.alpha(Rules.of("mine", t -> Double.NaN))::solve, "mine: its score is NaN");
    assertRefused(
        LINE.method(Methods.spectralFilter("mine", (s, a) -> Double.NaN))::solve,
        "mine: returned NaN");
    assertRefused(
        LINE.method(Methods.spectralFilter("mine", (s, a) -> a / (a + 1 / s)))::solve,
        "mine: keeps more");
    assertRefused(
        LINE.method(Methods.iteration("mine", (k, g) -> Stream.empty()))::solve,
        "mine: gave no iterate");
    assertRefused(
        LINE.penalty(Penalties.proximal("mine", (v, t) -> v.map(x -> 0.0 / 0)))::solve,
        "mine: ",
        "NaN");
    for (Problem problem :
        List.of(
            LINE.method(Methods.iteration("mine", (k, g) -> Stream.of(three))),
            LINE.method(OwnSolver.of("mine", p -> three)),
            LINE.penalty(Penalties.proximal("mine", (v, t) -> three)))) {
      assertRefused(problem::solve, "mine: returned 3 values", "48 values");
    }
    assertThat(
            LINE.alpha(
                    Rules.of(
                        "mine", t -> t.alpha() < 1e-4 ? Double.NaN : Math.abs(t.alpha() - 1e-3)))
                .solve()
                .warnings())
        .anyMatch(w -> w.startsWith("mine: its score is NaN in"));
  }

  @Test
  void andOneThatNeverConverges() {
    for (Problem problem :
        List.of(LINE, LINE.alpha(Rules.gcv()), LINE.alpha(Rules.discrepancyAtLevel(0.01)))) {
      assertThat(problem.method(landweber(3)).solve().warnings())
          .anyMatch(w -> w.startsWith("Landweber does not converge"));
    }
    Random random = new Random(1);
    Penalty restless =
        Penalties.proximal("restless", (v, t) -> v.map(x -> x / 2 + random.nextGaussian()));
    assertThat(LINE.penalty(restless).alpha(Rules.fixed(0.1)).solve().warnings())
        .anyMatch(w -> w.startsWith("restless: the iteration did not converge"));
  }
}
