package org.wellposed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wellposed.Measured.BLUR;
import static org.wellposed.Measured.assertRefused;
import static org.wellposed.Measured.exact;
import static org.wellposed.Measured.kinds;
import static org.wellposed.Measured.peaks;
import static org.wellposed.solver.Constraint.nonNegative;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wellposed.kernel.Blurs;
import org.wellposed.kernel.Boundary;
import org.wellposed.kernel.Kernel;
import org.wellposed.kernel.Kernels;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.penalty.Penalties;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Noise;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Methods;

class FittedTest {
  private static Signal spikes(int n) {
    Random random = new Random(n);
    return Signal.of(
        Vectors.of(n, i -> random.nextDouble() < 0.04 ? 0.3 + random.nextDouble() : 0));
  }

  private static Problem widthIn(double lower, double upper, Signal truth, int seed) {
    Signal data =
        Noise.gaussian(0.01, seed)
            .addTo(exact(Blurs.gaussianBlur(3.3, Boundary.REFLECTIVE), truth));
    return Problem.of(BLUR)
        .data(data)
        .fitted(
            List.of(new Parameter("width", lower, upper)),
            (p, v) -> p.kernel(Blurs.gaussianBlur(v[0], Boundary.REFLECTIVE)));
  }

  /** The narrowest blur always leaves the least residual. */
  @Test
  void findsTheWidthOfABlurOnSpikes() {
    for (int n : new int[] {200, 700}) {
      Problem free = widthIn(1, 6, spikes(n), 1);
      for (Problem problem :
          List.of(
              free,
              free.constraint(nonNegative()),
              free.penalty(Penalties.sparsity()),
              free.method(Methods.cgls()))) {
        Solution solution = problem.solve();
        assertThat(solution.number("width")).as("%s", problem).isCloseTo(3.3, within(0.25));
        assertThat(kinds(solution)).doesNotContain(Kind.RANGE_END, Kind.UNDECIDED);
        assertThat(solution.toString()).containsPattern("width +3\\.\\d+ ± 0\\.\\d+ \\(fitted\\)");
      }
    }
  }

  private static final double[] T = Grid.linspace(0, 4, 120);

  private static Kernel ringing(double frequency, double phase) {
    return Kernels.mixture(
        Grid.geomspace(0.5, 4, 12),
        T,
        (t, tau) -> Math.exp(-t / tau) * Math.cos(frequency * t + phase));
  }

  private static Problem ringing(int seed) {
    Signal data = Noise.gaussian(0.05, seed).addTo(exact(ringing(9, 0.4), peaks(12, 1)));
    return Problem.of(BLUR)
        .data(data)
        .constraint(nonNegative())
        .fitted(
            List.of(new Parameter("frequency", 8, 11), new Parameter("phase", -1, 1)),
            (p, v) -> p.kernel(ringing(v[0], v[1])));
  }

  @Test
  void theUncertaintyOfCorrelatedNumbersIsTheirScatter() {
    List<Solution> repeats =
        IntStream.range(0, 40).mapToObj(seed -> ringing(seed).solve()).toList();
    Map.of("frequency", 9.0, "phase", 0.4)
        .forEach(
            (name, truth) -> {
              double[] scores =
                  repeats.stream()
                      .mapToDouble(s -> (s.number(name) - truth) / s.uncertainty(name))
                      .toArray();
              assertThat(Vectors.norm(scores) / Math.sqrt(scores.length))
                  .as(name)
                  .isBetween(0.65, 1.4);
            });
  }

  @Test
  void resamplingScattersThemToo() {
    Solution solution = ringing(1).solve();
    assertThat(solution.resampled(100, s -> s.number("phase")).standardError())
        .isCloseTo(solution.uncertainty("phase"), withinPercentage(25));
  }

  @Test
  void theEndOfARangeAndANumberWithoutEffectAreWarnedOf() {
    Solution cut = widthIn(1, 2.5, spikes(200), 1).solve();
    assertThat(cut.number("width")).isEqualTo(2.5);
    assertThat(kinds(cut)).contains(Kind.RANGE_END);
    Problem idle =
        Problem.of(BLUR)
            .data(exact(BLUR, peaks(50, 1)))
            .fitted(List.of(new Parameter("idle", 0, 1)), (p, v) -> p);
    assertThat(kinds(idle.solve())).contains(Kind.UNDECIDED);
  }

  @Test
  void whatCannotBeFittedIsNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Parameter("shift", 3, 3))
        .withMessageContainingAll("shift", "empty");
    List<Parameter> one = List.of(new Parameter("cut", 0, 20));
    assertRefused(
        Problem.of(BLUR).truth(peaks(50, 1)).fitted(one, (p, v) -> p), "fitted:", "simulated");
    assertRefused(
        Problem.of(BLUR).fitted(one, (p, v) -> p.data(peaks(50, 1).slice((int) v[0], 50))),
        "number of data changes");
    assertRefused(widthIn(-1, 4, spikes(100), 1), "sigma", "width = -1");
  }
}
