package org.wellposed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wellposed.Measured.BLUR;
import static org.wellposed.Measured.bump;
import static org.wellposed.Measured.exact;
import static org.wellposed.Measured.peaks;
import static org.wellposed.penalty.Penalties.derivative;
import static org.wellposed.solver.Constraint.nonNegative;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wellposed.kernel.Kernel;
import org.wellposed.kernel.Kernels;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Workspace;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Noise;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Methods;

class ResampledTest {
  private static final Kernel DECAYS =
      Kernels.exponentials(Grid.geomspace(0.05, 2, 16), Grid.linspace(0, 5, 80));
  private static final Signal AMOUNTS = Signal.of(Vectors.of(16, j -> bump(j, 8, 2.5)));

  @Test
  void aLinearProblemsValueScattersByItsStandardError() {
    Solution solution = Problem.of(Kernels.phillips()).n(40).penalty(derivative(1)).solve();
    Resampled middle = solution.resampled(1000, s -> s.values()[20]);
    double expected = solution.standardError().array()[20];
    assertThat(middle.standardError()).isCloseTo(expected, withinPercentage(8));
    assertThat(middle.mean()).isCloseTo(solution.values()[20], within(0.15 * expected));
    assertThat(middle.interval(0.95).upper() - middle.interval(0.95).lower())
        .isCloseTo(3.92 * expected, withinPercentage(12));
    assertThat(solution.resampled(5, s -> s.values()[20]).values())
        .containsExactly(Arrays.copyOf(middle.values(), 5));
  }

  @Test
  void theIntervalCoversATotalAmplitudeUnderAutoAndAConstraint() {
    double total = AMOUNTS.sum();
    long covered =
        IntStream.range(0, 200)
            .filter(
                seed -> {
                  Solution solution =
                      Problem.of(DECAYS)
                          .truth(AMOUNTS)
                          .noise(Noise.gaussian(0.01, seed + 1))
                          .constraint(nonNegative())
                          .solve();
                  Resampled.Limits limits =
                      solution.resampled(60, s -> s.signal().sum()).interval(0.95);
                  return limits.lower() <= total && total <= limits.upper();
                })
            .count();
    assertThat(covered).isBetween(180L, 196L);
  }

  @Test
  void theSumOfCountsScattersByItsRootUnderEveryMethod() {
    Signal means = exact(BLUR, peaks(40, 200));
    Signal data = Noise.poisson(means.max(), 1).addTo(means).map(Math::rint);
    Problem counts = Problem.of(BLUR).data(data).misfit(MisfitKind.POISSON);
    for (Problem problem :
        List.of(
            counts.penalty(derivative(2)).constraint(nonNegative()),
            counts.method(Methods.richardsonLucy()),
            counts.method(OwnSolver.of("as is", p -> p.noisyData(new Workspace()))))) {
      assertThat(problem.solve().resampled(100, s -> s.signal().sum()).standardError())
          .as("%s", problem)
          .isCloseTo(Math.sqrt(data.sum()), withinPercentage(25));
    }
  }
}
