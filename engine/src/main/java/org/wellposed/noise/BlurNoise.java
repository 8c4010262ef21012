package org.wellposed.noise;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;
import org.wellposed.noise.Periodogram.Bin;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Convolution;
import org.wellposed.signal.Grid;

/**
 * The noise of a blurred image, which need not be white. The image's power is split into a scene,
 * which passes through the blur and does not rise with frequency, and noise, which does not pass
 * through it. What a wrong PSF leaves at the blur's zeros counts as noise too.
 *
 * @param deviation of the white noise that would call for as much smoothing
 * @param alpha the best one for a squared gradient
 * @param isWhite whether the noise shows no colour
 */
@Internal
public record BlurNoise(double deviation, double alpha, boolean isWhite) {
  private static final int LEAST_SIDE = 32;

  /** A blur that passes this share of the power at nearly all frequencies hides the noise. */
  private static final double MILD = 0.05;

  private static final int CUTOFFS = 17;

  /** The frequencies at which the kinds of noise fade, in cycles a pixel. The first is white. */
  private static final double[] COLOURS = {
    Double.POSITIVE_INFINITY, 0.4, 0.28, 0.2, 0.14, 0.1, 0.07
  };

  /** Where the scene explains the power as well as coloured noise does, this lets the scene win. */
  private static final double HANDICAP = 1.01;

  /** White noise wins such a tie, since too little smoothing does more harm than too much. */
  private static final double FAVOUR = 0.98;

  /** The log likelihood that colour must gain: for each frequency, and beyond chance. */
  private static final double CLEAR_GAIN = 1.5e-3;

  private static final double CHANCE = 10;
  private static final int STEPS = 100;

  /** Empty unless it is an evenly weighted image under a blur that leaves room to see noise. */
  static Optional<BlurNoise> of(Objective objective) {
    double[] weights = objective.misfit().weights();
    Grid grid = objective.dataGrid();
    if (!(objective.kernel() instanceof Convolution blur)
        || Math.min(grid.rows(), grid.columns()) < LEAST_SIDE
        || (weights != null && Arrays.stream(weights).anyMatch(w -> w != weights[0]))) {
      return Optional.empty();
    }
    List<Bin> bins = Periodogram.of(objective.misfit().data(), grid, blur.psf());
    double passed = bins.stream().mapToDouble(Bin::gain).max().orElseThrow();
    double hidden =
        bins.stream().filter(b -> b.gain() < MILD * passed).mapToDouble(Bin::count).sum();
    double count = bins.stream().mapToDouble(Bin::count).sum();
    if (hidden < 0.1 * count || bins.stream().anyMatch(bin -> !(bin.power() > 0))) {
      return Optional.empty();
    }
    Split white = new Split(bins, 1);
    Split coloured = new Split(bins, COLOURS.length);
    boolean isColoured = white.loss() - coloured.loss() > CLEAR_GAIN * count + CHANCE;
    BlurNoise noise = (isColoured ? coloured : white).equivalent();
    double weight = weights == null ? 1 : weights[0];
    return Optional.of(
        new BlurNoise(weight * noise.deviation, weight * weight * noise.alpha, !isColoured));
  }

  /** The likeliest sum of shapes with non-negative amounts, by multiplicative steps. */
  private static final class Split {
    private final List<Bin> bins;

    /** For each bin: its sector's shapes of the scene, blurred, and then those of the noise. */
    private final double[][] shapes;

    private final double[] amounts;

    Split(List<Bin> bins, int colours) {
      this.bins = bins;
      shapes =
          bins.stream()
              .map(bin -> Vectors.of(CUTOFFS + colours, k -> shape(bin, k)))
              .toArray(double[][]::new);
      amounts = Vectors.of(Periodogram.SECTORS * CUTOFFS + colours, k -> Double.MAX_VALUE);
      for (int b = 0; b < shapes.length; b++) {
        for (int k = 0; k < shapes[b].length; k++) {
          amounts[slot(b, k)] =
              Math.min(amounts[slot(b, k)], bins.get(b).power() / shapes[b][k] / 4);
        }
      }
      for (int step = 0; step < STEPS; step++) {
        improve();
      }
    }

    private static double shape(Bin bin, int k) {
      return k < CUTOFFS
          ? bin.gain() / (1 + Math.pow(bin.frequency() / (0.012 * Math.pow(1.3, k)), 12))
          : Math.exp(-Math.pow(bin.frequency() / COLOURS[k - CUTOFFS], 2));
    }

    private int slot(int b, int k) {
      return k + CUTOFFS * (k < CUTOFFS ? bins.get(b).sector() : Periodogram.SECTORS - 1);
    }

    private double sum(int b, int from, int to) {
      double sum = 0;
      for (int k = from; k < to; k++) {
        sum += amounts[slot(b, k)] * shapes[b][k];
      }
      return sum;
    }

    private void improve() {
      double[] seen = new double[amounts.length];
      double[] expected = new double[amounts.length];
      for (int b = 0; b < shapes.length; b++) {
        double model = sum(b, 0, shapes[b].length);
        double weight = bins.get(b).count() / model;
        double ratio = bins.get(b).power() / model;
        for (int k = 0; k < shapes[b].length; k++) {
          seen[slot(b, k)] += weight * shapes[b][k] * ratio;
          expected[slot(b, k)] +=
              weight * shapes[b][k] * (k > CUTOFFS ? HANDICAP : k == CUTOFFS ? FAVOUR : 1);
        }
      }
      Arrays.setAll(amounts, k -> expected[k] > 0 ? amounts[k] * (seen[k] / expected[k]) : 0);
    }

    /** Minus Whittle's log likelihood. */
    double loss() {
      double loss = 0;
      for (int b = 0; b < shapes.length; b++) {
        double model = sum(b, 0, shapes[b].length);
        loss += bins.get(b).count() * (Math.log(model) + bins.get(b).power() / model);
      }
      return loss;
    }

    /**
     * The noise counts where it moves the best alpha: at the frequencies that are half restored.
     */
    BlurNoise equivalent() {
      double[] scene = Vectors.of(shapes.length, b -> sum(b, 0, CUTOFFS) / bins.get(b).gain());
      double[] noise = Vectors.of(shapes.length, b -> sum(b, CUTOFFS, shapes[b].length));
      double passed = bins.stream().mapToDouble(Bin::gain).max().orElseThrow();
      BlurNoise best = new BlurNoise(0, 0, true);
      double least = Double.POSITIVE_INFINITY;
      for (double alpha : Grid.geomspace(1e3 * passed, 1e-12 * passed, 100)) {
        double error = 0;
        double weighted = 0;
        double total = 0;
        for (int b = 0; b < shapes.length; b++) {
          Bin bin = bins.get(b);
          double held = alpha * Math.pow(2 * Math.sin(Math.PI * Math.min(0.5, bin.frequency())), 2);
          double both = bin.gain() + held;
          error += bin.count() * (held * held * scene[b] + bin.gain() * noise[b]) / (both * both);
          double weight = bin.count() * bin.gain() * held / (both * both * both);
          weighted += weight * noise[b];
          total += weight;
        }
        if (error < least) {
          least = error;
          best = new BlurNoise(Math.sqrt(weighted / total), alpha, true);
        }
      }
      return best;
    }
  }
}
