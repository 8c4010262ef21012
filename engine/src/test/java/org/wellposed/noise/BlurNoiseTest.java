package org.wellposed.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Operator;
import org.wellposed.operator.Padding;
import org.wellposed.operator.Psf;
import org.wellposed.signal.Grid;
import org.wellposed.signal.NormalStream;
import org.wellposed.solver.Objectives;

class BlurNoiseTest {
  private static final int SIDE = 96;
  private static final int SIZE = SIDE * SIDE;

  private static Operator gaussian(double sigma) {
    double[] psf =
        Vectors.of(
            225, i -> Math.exp(-Math.pow(Math.hypot(i / 15 - 7, i % 15 - 7) / sigma, 2) / 2));
    Vectors.scale(psf, 1 / (2 * Math.PI * sigma * sigma));
    return Convolution.of(Psf.of(15, 15, psf, 7, 7), SIDE, SIDE, Padding.MIRRORED);
  }

  private static BlurNoise seen(double[] noise) {
    Operator blur = gaussian(2);
    double[] data = blur.times(Vectors.of(SIZE, i -> (i / SIDE / 13 + i % SIDE / 17) % 3));
    Vectors.addScaled(data, 0.02, noise);
    return BlurNoise.of(
            Objectives.quadratic(Grid.image(SIDE, SIDE), blur, data, null, new Identity(SIZE)))
        .orElseThrow();
  }

  @Test
  void whiteNoiseIsMeasured() {
    BlurNoise noise = seen(new NormalStream(1).next(SIZE));
    assertThat(noise.isWhite()).isTrue();
    assertThat(noise.deviation()).isCloseTo(0.02, withinPercentage(5));
  }

  @Test
  void smoothNoiseCountsAsItIsWhereTheBlurFades() {
    // Its spectrum is 0.02 exp(-2 pi^2 u^2): from 0.013 to 0.006 at u = 0.15 to 0.25, 1e-4 at 0.5.
    BlurNoise noise = seen(gaussian(1).times(new NormalStream(1).next(SIZE)));
    assertThat(noise.isWhite()).isFalse();
    assertThat(noise.deviation()).isBetween(0.006, 0.013);
  }
}
