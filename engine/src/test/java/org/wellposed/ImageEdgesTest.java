package org.wellposed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wellposed.penalty.Penalties.adaptiveGraph;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wellposed.kernel.Blurs;
import org.wellposed.kernel.Boundary;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Objective;
import org.wellposed.penalty.Penalties;
import org.wellposed.rule.Rules;
import org.wellposed.signal.Scores;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Constraint;

/** The adaptive graph on images. */
class ImageEdgesTest {
  /** A disk on black, and a shaded band. */
  private static Signal scene(int rows, int columns, int channels) {
    return Signal.image(
        rows,
        columns,
        channels,
        Vectors.of(
            rows * columns * channels,
            i -> {
              double y = (double) (i / channels / columns) / rows;
              double x = (double) (i / channels % columns) / columns;
              double value = Math.hypot(x - 0.4, y - 0.4) < 0.25 ? 1 : x + y > 1.4 ? x / 2 : 0;
              return value / (1 + i % channels);
            }));
  }

  @Test
  void theSolutionMeetsTheOptimalityConditionsOfItsGraph() {
    Settings settings = new Settings(Blurs.motionBlur(3, 30, Boundary.UNKNOWN));
    settings.truth = scene(9, 11, 1);
    settings.weights = Signal.image(9, 11, 1, Vectors.of(99, i -> i % 7 % 3));
    settings.constraint = Constraint.nonNegative();
    settings.penalty = adaptiveGraph();
    Prepared prepared = Prepared.of(Setup.of(settings, new Workspace()));
    double[] f = prepared.family().at(0.5).solution();
    Objective objective = prepared.candidates().objective();
    double[] pull =
        objective.kernel().adjointTimes(objective.misfit().weigh(objective.residual(f)));
    double size = Vectors.maxAbs(pull);
    double[] roughness = objective.penaltyOperator().times(f);
    Vectors.addScaled(pull, -0.5, objective.penaltyOperator().adjointTimes(roughness));
    for (int i = 0; i < f.length; i++) {
      assertThat(Math.max(0, f[i] + pull[i])).isCloseTo(f[i], within(1e-3 * size));
    }
    assertThat(f).contains(0.0);
  }

  @Test
  void aColourImageComesOutFarBetterThanUnderAnyEvenSmoothing() {
    Problem problem = Problem.of(Blurs.gaussianBlur(1.5)).truth(scene(33, 37, 3));
    Solution solution = problem.penalty(adaptiveGraph()).solve();
    Solution even = problem.penalty(Penalties.derivative(1)).alpha(Rules.oracle()).solve();
    assertThat(solution.psnr()).isGreaterThan(even.psnr() + 3);
    assertThat(solution.warnings()).isEmpty();
    double[] degrees = solution.diagnostics().graphDegrees().array();
    // The middle of the disk, and its left edge.
    assertThat(degrees[13 * 37 + 15]).isGreaterThan(10 * degrees[13 * 37 + 6]);
  }

  @Test
  void aCropUnderTheWrongBoundaryGetsAWarningAndNoRipples() {
    Signal scene = scene(64, 64, 1);
    Signal blurred = Problem.of(Blurs.gaussianBlur(2)).truth(scene).noisyData(new Workspace());
    Problem crop =
        Problem.of(Blurs.gaussianBlur(2))
            .data(blurred.crop(12, 52, 12, 52))
            .truth(scene.crop(12, 52, 12, 52))
            .penalty(Penalties.totalVariation());
    Solution mirrored = crop.solve();
    assertThat(mirrored.warnings()).anyMatch(warning -> warning.contains("boundary = unknown"));
    assertThat(mirrored.rre())
        .isLessThan(Scores.rre(mirrored.data(), mirrored.truth().orElseThrow()));
    Solution open = crop.kernel(Blurs.gaussianBlur(2, Boundary.UNKNOWN)).solve();
    assertThat(open.warnings()).isEmpty();
    assertThat(open.rre()).isLessThan(mirrored.rre());
  }

  @Test
  void blankImagesComeBack() {
    for (double level : List.of(0.0, 7.0)) {
      Problem blank = Problem.of(Blurs.gaussianBlur(1)).data(scene(5, 4, 1).map(v -> level));
      assertThat(blank.penalty(adaptiveGraph()).solve().values())
          .containsExactly(Vectors.of(20, i -> level), within(1e-6));
    }
  }

  @Test
  void stripesThatALinearFitLeavesAreNotTakenForUnevenNoise() {
    Signal scene =
        Signal.image(
            Matrix.of(
                64,
                96,
                (i, j) ->
                    i >= 10 && i < 35 && j >= 50 && j < 80
                        ? 0.1 + 0.7 * (j / 5 % 2)
                        : 0.35 + i / 300.0));
    Problem problem =
        Problem.of(Blurs.motionBlur(11, 20, Boundary.UNKNOWN))
            .truth(scene)
            .penalty(Penalties.totalVariation());
    assertThat(problem.solve().rre())
        .isLessThan(2 * problem.alpha(Rules.fixed(1e-3)).solve().rre());
  }
}
