package org.wellposed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.wellposed.penalty.Penalties.adaptiveGraph;
import static org.wellposed.penalty.Penalties.totalVariation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wellposed.io.DataFiles;
import org.wellposed.kernel.Blurs;
import org.wellposed.kernel.Boundary;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.penalty.Penalties;
import org.wellposed.penalty.Penalty;
import org.wellposed.rule.Rules;
import org.wellposed.signal.Noise;
import org.wellposed.signal.Signal;
import org.wellposed.signal.Statistics;

/** A sample of the studies behind the README's figures on edges and images. */
class HeadlineFiguresTest {
  private static final Path PHOTOGRAPHS = Path.of("/usr/lib/python3/dist-packages/skimage/data");

  /** The manual has 0.0018 and 0.0073 over twenty seeds; five scatter by about a third. */
  @Test
  void stepsComeBackAlmostExactly() {
    double[] levels = {0, 1, 1, 0.3, 0.3, 0.3, 1.4, 0.6, 0.6, 0};
    Problem steps =
        Problem.of(Blurs.gaussianBlur(2)).truth(Signal.of(Vectors.of(200, i -> levels[i / 20])));
    assertThat(medianError(steps, adaptiveGraph())).isLessThan(0.0027);
    assertThat(medianError(steps, totalVariation())).isLessThan(0.01);
  }

  private static double medianError(Problem problem, Penalty penalty) {
    return Statistics.quantile(
        IntStream.rangeClosed(101, 105)
            .mapToDouble(s -> problem.penalty(penalty).noise(Noise.gaussian(0.01, s)).solve().rre())
            .toArray(),
        0.5);
  }

  /** Two of the fifteen cases, with 0.13 dB to spare. Over all, the graph gains 0.9 dB. */
  @Test
  void onPhotographsTheGraphBeatsTotalVariationAtItsBest() {
    assumeTrue(Files.isDirectory(PHOTOGRAPHS), "needs Debian's python3-skimage");
    double graph = 0;
    double variation = 0;
    double best = 0;
    for (String name : new String[] {"camera", "brick"}) {
      Problem photograph =
          Problem.of(Blurs.gaussianBlur(2)).truth(halved(name)).noise(Noise.gaussian(0.01, 101));
      graph += photograph.penalty(adaptiveGraph()).solve().psnr() / 2;
      photograph = photograph.penalty(totalVariation());
      variation += photograph.solve().psnr() / 2;
      best += photograph.alpha(Rules.oracle().within(1e-5, 1e-2)).solve().psnr() / 2;
    }
    assertThat(graph).isGreaterThan(best + 0.8).isGreaterThan(29.45);
    assertThat(variation).isGreaterThan(best - 0.5).isGreaterThan(28.2);
  }

  private static Signal halved(String name) {
    double[] full = DataFiles.readImage(PHOTOGRAPHS.resolve(name + ".png")).values();
    return Signal.image(
        Matrix.of(
            256,
            256,
            (i, j) -> {
              int corner = 1024 * i + 2 * j;
              return (full[corner] + full[corner + 1] + full[corner + 512] + full[corner + 513])
                  / 4;
            }));
  }

  /** Within 1% of the manual's errors. The best of IR Tools' own solvers has 0.2119. */
  @Test
  void theProblemOfIrToolsIsSolvedBetterThanByItsOwnSolvers() {
    Problem hubble =
        Problem.of(Blurs.convolution(irTools("psf"), Boundary.REFLECTIVE, 127, 127))
            .data(irTools("bn"))
            .truth(irTools("x_true"));
    assertThat(hubble.penalty(adaptiveGraph()).solve().rre()).isLessThan(1.01 * 0.1894);
    assertThat(hubble.penalty(totalVariation()).solve().rre()).isLessThan(1.01 * 0.1929);
    assertThat(hubble.penalty(Penalties.derivative(1)).solve().rre()).isLessThan(1.01 * 0.2065);
  }

  private static Signal irTools(String name) {
    return DataFiles.readImage(Reference.path("reference/irtools/" + name + ".npy"));
  }
}
