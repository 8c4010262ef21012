package org.wellposed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wellposed.kernel.Blurs;
import org.wellposed.kernel.Boundary;
import org.wellposed.kernel.Kernel;
import org.wellposed.kernel.Kernels;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.linalg.Workspace;
import org.wellposed.operator.Ends;
import org.wellposed.penalty.Penalties;
import org.wellposed.penalty.Penalty;
import org.wellposed.rule.Rules;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Noise;
import org.wellposed.signal.Scores;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Constraint;
import org.wellposed.solver.Methods;
import org.wellposed.solver.Plan;

/** On imperfect data, auto gives the right answer, or a warning that names the cause. */
class ImperfectDataTest {
  private static final Signal PEAKS = line(i -> bump(i, 60, 8) + 0.6 * bump(i, 130, 14));
  private static final Signal NARROW = line(i -> bump(i, 60, 4) + 0.4 * bump(i, 130, 6));
  private static final Signal SCENE =
      image(
          (y, x) ->
              0.45
                  + 0.15 * Math.sin(x / 9.0) * Math.cos(y / 13.0)
                  + (Math.hypot(x - 45, y - 50) < 24 ? 0.25 : 0));
  private static final Kernel BLUR = Blurs.gaussianBlur(3);
  private static final Penalty LAPLACIAN = Penalties.laplacian(Ends.NEUMANN);

  private static double bump(double x, double at, double width) {
    return Math.exp(-Math.pow((x - at) / width, 2) / 2);
  }

  private static Signal line(IntToDoubleFunction value) {
    return Signal.of(Vectors.of(200, value));
  }

  private static Signal image(Matrix.Entries value) {
    return Signal.image(Matrix.of(96, 96, value));
  }

  private static Signal times(Kernel kernel, Signal signal) {
    return Problem.of(kernel).truth(signal).noise(Noise.none()).noisyData(new Workspace());
  }

  private static Signal measured(Kernel kernel, Signal truth, int seed) {
    return Noise.gaussian(0.01, seed).addTo(times(kernel, truth));
  }

  private static Problem blurred(Signal truth, Signal data) {
    return Problem.of(BLUR).truth(truth).data(data);
  }

  private static List<Kind> kinds(Problem problem) {
    return problem.solve().typedWarnings().stream().map(Warning::kind).toList();
  }

  private static void assertNearTheBest(Problem problem) {
    assertThat(problem.solve().rre()).isLessThan(2 * problem.alpha(Rules.oracle()).solve().rre());
  }

  private static Signal drift(double correlation, Random random) {
    double[] values = {random.nextGaussian()};
    double fresh = Math.sqrt(1 - correlation * correlation);
    return line(i -> 0.01 * (values[0] = correlation * values[0] + fresh * random.nextGaussian()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 0.7})
  void theLevelAndTheColourOfTheNoiseAreFoundUnderEveryPenaltyAndMethod(double correlation) {
    Problem problem = blurred(PEAKS, times(BLUR, PEAKS).plus(drift(correlation, new Random(3))));
    for (Problem each :
        List.of(
            problem,
            problem.penalty(Penalties.totalVariation()),
            problem.penalty(LAPLACIAN).method(Methods.tikhonov(Plan.KRYLOV)),
            problem.method(Methods.cgls()))) {
      Solution solution = each.solve();
      assertThat(solution.noise().deviation()).isCloseTo(0.01, withinPercentage(35));
      assertThat(solution.noise().correlation()).isCloseTo(correlation, within(0.15));
      assertThat(solution.warnings()).isEmpty();
      assertThat(solution.toString()).contains(correlation == 0 ? "white" : "correlate");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.7})
  void bandsAllowForCorrelatedNoise(double correlation) {
    Random random = new Random(1);
    Workspace workspace = new Workspace();
    Signal clean = times(BLUR, PEAKS);
    Problem problem = Problem.of(BLUR).penalty(LAPLACIAN);
    double covered = 0;
    for (int trial = 0; trial < 200; trial++) {
      Solution solution = problem.data(clean.plus(drift(correlation, random))).solve(workspace);
      Band band = solution.band(0.95);
      Signal exact = problem.data(clean).solveAll(solution.alpha()).get(0).signal();
      covered +=
          exact.minus(band.lower()).times(band.upper().minus(exact)).map(v -> v >= 0 ? 1 : 0).sum();
    }
    assertThat(covered / 200 / 200).isBetween(0.92, 0.98);
  }

  @Test
  void filteredNoiseIsNotTakenForSignal() {
    Random random = new Random(4);
    Signal onLine = times(Blurs.gaussianBlur(1.5), line(i -> 0.02 * random.nextGaussian()));
    assertNearTheBest(blurred(PEAKS, times(BLUR, PEAKS).plus(onLine)));
    Signal onImage = times(Blurs.gaussianBlur(1), image((y, x) -> 0.02 * random.nextGaussian()));
    Problem picture = blurred(SCENE, times(BLUR, SCENE).plus(onImage));
    assertNearTheBest(picture);
    assertNearTheBest(picture.penalty(LAPLACIAN));
    assertNearTheBest(picture.penalty(Penalties.totalVariation()));
  }

  @Test
  void outliersAreNamedAndTheirMaskMendsTheSolution() {
    Signal data = measured(BLUR, PEAKS, 1);
    Map<List<Integer>, Signal> faults =
        Map.of(
            List.of(95),
            data.plus(line(i -> i == 95 ? 5 : 0)),
            List.of(20, 170),
            data.plus(line(i -> i == 20 ? 0.3 : i == 170 ? -0.2 : 0)),
            List.of(120, 121, 122, 123),
            line(i -> i >= 120 && i <= 123 ? -999 : data.array()[i]));
    faults.forEach(
        (places, spoiled) -> {
          Solution solution = blurred(PEAKS, spoiled).solve();
          assertThat(solution.noise().outliers()).isEqualTo(places);
          assertThat(solution.warnings())
              .singleElement()
              .asString()
              .contains("index " + places.get(0));
          Solution masked = blurred(PEAKS, spoiled).weights(solution.noise().mask()).solve();
          assertThat(masked.rre()).isLessThan(0.05);
          assertThat(masked.warnings()).isEmpty();
        });
    Signal hot = measured(BLUR, SCENE, 1).plus(image((y, x) -> y == 30 && x == 70 ? 3 : 0));
    assertThat(blurred(SCENE, hot).penalty(LAPLACIAN).solve().warnings())
        .singleElement()
        .asString()
        .contains("outlier", "30 to 70");
  }

  @Test
  void whatIsNeitherSignalNorNoiseIsNamed() {
    Signal data = measured(BLUR, PEAKS, 1);
    Random random = new Random(2);
    assertThat(kinds(blurred(PEAKS, data.map(v -> v + 3 * random.nextGaussian()))))
        .containsExactly(Kind.ALL_NOISE);
    assertThat(kinds(blurred(PEAKS, data.map(v -> Math.min(v, 0.7)))))
        .containsExactly(Kind.SATURATION);
    Problem humming = blurred(PEAKS, data.plus(line(i -> 0.02 * Math.sin(0.9 * i))));
    assertThat(humming.solve().warnings()).singleElement().asString().contains("tone", "0.145");
  }

  @Test
  void aDistributionThatLeansOnItsGridIsNamed() {
    double[] tau = Grid.geomspace(0.01, 10, 60);
    double[] times = Grid.linspace(0.005, 3, 300);
    Kernel decays = Kernels.exponentials(tau, times);
    Signal spectrum = Signal.of(tau, Vectors.of(60, j -> bump(Math.log(tau[j]), -1.2, 0.45)));
    Signal decay = Noise.gaussian(0.005, 3).addTo(times(decays, spectrum));
    Problem problem = Problem.of(decays).data(decay).constraint(Constraint.nonNegative());
    assertThat(kinds(problem)).isEmpty();
    double offset = 0.05 * decay.max();
    assertThat(kinds(problem.data(decay.map(v -> v + offset)))).containsExactly(Kind.GRID_END);
    assertThat(kinds(problem.kernel(Kernels.exponentials(Arrays.copyOf(tau, 34), times))))
        .containsExactly(Kind.GRID_END);
  }

  @Test
  void aWrongPsfOrBoundaryIsNamed() {
    Problem problem = blurred(NARROW, measured(BLUR, NARROW, 1));
    Map<String, Kernel> faults =
        Map.of(
            "centre, 100",
            Blurs.convolution(line(i -> bump(Math.min(i, 200 - i), 0, 3)), Boundary.PERIODIC),
            "centre, 20",
            Blurs.convolution(
                Signal.of(Grid.linspace(-10, 30, 41), Vectors.of(41, i -> bump(i, 10, 3)))),
            "offset",
            Blurs.convolution(Signal.of(Vectors.of(81, i -> bump(i, 40, 3) + 0.03))),
            "too wide",
            Blurs.gaussianBlur(6));
    faults.forEach(
        (cause, kernel) ->
            assertThat(problem.kernel(kernel).solve().warnings()).anyMatch(w -> w.contains(cause)));
    Signal sloped = PEAKS.plus(line(i -> i / 200.0));
    for (Boundary boundary : List.of(Boundary.ZERO_PADDED, Boundary.PERIODIC)) {
      Kernel other = Blurs.gaussianBlur(3, boundary);
      assertThat(kinds(Problem.of(other).data(measured(BLUR, sloped, 1))))
          .containsExactly(Kind.BORDER);
      assertThat(kinds(Problem.of(other).truth(sloped))).isEmpty();
    }
  }

  @Test
  void trueSpikesPlateausTonesAndBaselinesAreNoFaults() {
    for (Signal truth :
        List.of(
            line(i -> i % 70 == 40 ? 1 : 0),
            line(i -> i % 17 == 5 ? 1 : 0),
            line(i -> i > 50 && i < 120 ? 1 : 0),
            line(i -> Math.sin(0.3 * i)),
            PEAKS.map(v -> v + 5))) {
      for (double sigma : new double[] {0.6, 1.5, 3}) {
        for (Penalty penalty : List.of(Penalties.identity(), LAPLACIAN)) {
          Problem problem = Problem.of(Blurs.gaussianBlur(sigma)).truth(truth).penalty(penalty);
          assertThat(kinds(problem)).isSubsetOf(Kind.NO_GAIN);
        }
      }
    }
    Problem rough =
        Problem.of(Blurs.gaussianBlur(0.6))
            .truth(line(i -> i % 17 == 5 ? 1 : 0))
            .penalty(Penalties.derivative(2));
    assertThat(kinds(rough.alpha(Rules.fixed(1e-4)))).isEmpty();
    assertThat(kinds(rough.alpha(Rules.discrepancyAtLevel(0.01)))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.7, 1})
  void aMildBlurGainsOrNamesAPenaltyThatWould(double sigma) {
    Problem problem =
        Problem.of(Blurs.gaussianBlur(sigma)).truth(SCENE).noise(Noise.gaussian(0.03, 1));
    assertNearTheBest(problem);
    assertThat(problem.solve().warnings()).singleElement().asString().contains("laplacian");
    Solution smooth = problem.penalty(LAPLACIAN).solve();
    assertThat(smooth.psnr()).isGreaterThan(Scores.psnr(smooth.data(), SCENE, 1) + 1);
    assertThat(smooth.warnings()).isEmpty();
  }

  @Test
  void veryHeavyWeightsDoNotMislead() {
    Signal pins = line(i -> i == 0 || i == 60 || i == 199 ? 1 : 0);
    Signal error = measured(BLUR, PEAKS, 1).minus(times(BLUR, PEAKS));
    assertNearTheBest(
        blurred(PEAKS, times(BLUR, PEAKS).plus(error.times(pins.map(pin -> 1 - pin))))
            .weights(pins.map(pin -> pin > 0 ? 1e6 : 1))
            .penalty(Penalties.derivative(2)));
  }

  @Test
  void aFewSpikesAreFoundFromFewerDataThanUnknowns() {
    for (int seed = 1; seed <= 5; seed++) {
      Random random = new Random(seed);
      assertNearTheBest(
          Problem.of(Kernels.matrix(Matrix.of(50, 200, (i, j) -> random.nextGaussian())))
              .truth(line(i -> i % 29 == 7 ? (i % 2 - 0.5) * (2 + random.nextDouble()) : 0))
              .penalty(Penalties.sparsity())
              .noise(Noise.gaussian(0.005, seed)));
    }
  }

  @Test
  void theAdaptiveGraphLeavesASmoothPeakUncut() {
    Problem problem =
        Problem.of(Blurs.gaussianBlur(4))
            .truth(line(i -> 1 / (1 + Math.pow((i - 90) / 5.0, 2))))
            .noise(Noise.gaussian(0.01, 3));
    assertThat(problem.penalty(Penalties.adaptiveGraph()).solve().rre())
        .isLessThan(2 * problem.penalty(LAPLACIAN).alpha(Rules.oracle()).solve().rre());
  }

  @Test
  void slipsAreNamed() {
    Problem problem = Problem.of(BLUR).truth(PEAKS);
    assertThat(problem.noise(Noise.gaussian(0, 1)).solve().warnings())
        .anyMatch(w -> w.contains("Whole-number division"));
    assertThat(problem.noise(Noise.gaussian(5, 1)).solve().warnings())
        .anyMatch(w -> w.contains("per cent"));
    Solution bright = problem.truth(SCENE.map(v -> 255 * v)).penalty(LAPLACIAN).solve();
    assertThat(bright.psnr(255)).isGreaterThan(25);
    assertThat(bright.warnings()).isEmpty();
    assertThat(bright.psnr()).isNegative();
    assertThat(bright.warnings()).singleElement().asString().contains("peak");
    Problem shuffled =
        Problem.of(Kernels.matrix(Matrix.of(200, 200, (i, j) -> i == j ? 1 : 0)))
            .data(Signal.of(Vectors.of(200, i -> 77 * i % 200), PEAKS.values()));
    assertThat(kinds(shuffled.penalty(Penalties.derivative(2)))).contains(Kind.UNSORTED);
    assertThat(kinds(shuffled)).doesNotContain(Kind.UNSORTED);
  }

  @Test
  void spikesThatAFitExplainsAreNeitherOutliersNorNoise() {
    Problem lines =
        Problem.of(Blurs.gaussianBlur(0.6, Boundary.REFLECTIVE))
            .truth(Signal.of(Vectors.of(100, i -> i % 17 == 5 ? 1 : 0)))
            .penalty(Penalties.derivative(2));
    assertThat(lines.alpha(Rules.fixed(1e-4)).solve().warnings()).isEmpty();
    assertThat(lines.alpha(Rules.discrepancyAtLevel(0.01)).solve().warnings()).isEmpty();
  }
}
