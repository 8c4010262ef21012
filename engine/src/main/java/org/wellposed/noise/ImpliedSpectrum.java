package org.wellposed.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;
import org.wellposed.solver.Family;
import org.wellposed.solver.Fit;
import org.wellposed.solver.Spectrum;

/**
 * The spectrum of a linear family that has no decomposition, as its residual norms and degrees of
 * freedom imply it. Both are sums over the modes of known functions of gain and alpha. It is
 * followed from large alphas down, until the discrete Picard condition fails (Hansen, 1990).
 */
final class ImpliedSpectrum {
  /** How far the solution's power a mode must rise again: if the residual is white, and if not. */
  private static final double RISE = 3;

  private static final double CLEAR_RISE = 1e4;
  private static final int STEPS = 60;

  private final List<Double> alphas = new ArrayList<>();
  private final List<Double> misfits = new ArrayList<>();
  private final List<Double> freedoms = new ArrayList<>();
  private final int size;

  ImpliedSpectrum(Family family, Ranking ranking) {
    size = ranking.size();
    double least = Double.POSITIVE_INFINITY;
    double[] grid = family.range().widened(100, 100).coarse();
    for (int j = 0; j < grid.length; j++) {
      Progress.report("estimating the noise", (double) j / grid.length);
      Fit fit = family.at(grid[j]);
      alphas.add(grid[j]);
      misfits.add(Math.pow(fit.residualNorm(), 2));
      freedoms.add(fit.degreesOfFreedom());
      if (j > 0 && freedoms.get(j) > freedoms.get(0) + 1) {
        double logPower = Math.log(power(j)) - ranking.logPassed(grid[j], freedoms.get(j));
        least = Math.min(least, logPower);
        if (logPower > least + Math.log(CLEAR_RISE)
            || (logPower > least + Math.log(RISE) && Whiteness.isNoise(fit.residual(), size))) {
          break;
        }
      }
    }
  }

  /** The mean square of the coefficients that enter the fit between alpha j - 1 and alpha j. */
  private double power(int j) {
    return Math.max(misfits.get(j - 1) - misfits.get(j), 1e-14 * misfits.get(j) + Double.MIN_NORMAL)
        / Math.max(freedoms.get(j) - freedoms.get(j - 1), 1e-9);
  }

  /** The least alpha that it was followed to. */
  double lastAlpha() {
    return alphas.get(alphas.size() - 1);
  }

  /** With one gain between each two alphas. Lesser ones count as unreachable. */
  Spectrum spectrum() {
    int last = alphas.size() - 1;
    double step = alphas.get(1) / alphas.get(0);
    int beyond = 2;
    double[] gains = Vectors.of(last + beyond + 1, k -> alphas.get(0) * Math.pow(step, k + 0.5));
    gains[last + beyond] = 0;
    double[] left = Vectors.of(last + 1, j -> size - freedoms.get(j));
    double[] start =
        Vectors.of(gains.length, k -> k == last + beyond ? left[last] : fall(left, k, last - 1));
    double[] counts = deconvolved(left, gains, 1, start);
    double[] misfit = Vectors.of(last + 1, misfits::get);
    double ofRest = misfit[last] / Math.max(left[last], 1e-9);
    double[] energies =
        deconvolved(
            misfit,
            gains,
            2,
            Vectors.of(gains.length, k -> counts[k] * (k < last ? power(k + 1) : ofRest)));
    double blind = Math.max(0, size - Arrays.stream(counts).sum());
    // The last entry, of the gain 0, makes room for the modes that the penalty ignores.
    double unreachable = energies[last + beyond];
    gains[last + beyond] = Double.POSITIVE_INFINITY;
    counts[last + beyond] = blind;
    return new Spectrum(gains, energies, counts, unreachable);
  }

  private static double fall(double[] curve, int k, int last) {
    int j = Math.min(k, last);
    return Math.max(curve[j] - curve[j + 1], 1e-14 * curve[j] + Double.MIN_NORMAL);
  }

  /**
   * The amounts for which a curve is the sum of amount * (alpha / (alpha + gain))^power, by
   * multiplicative steps on its falls (Fevotte, Bertin and Durrieu, 2009).
   */
  private double[] deconvolved(double[] curve, double[] gains, int power, double[] start) {
    int last = curve.length - 1;
    double[] seen = Vectors.of(last + 1, j -> j < last ? fall(curve, j, last) : curve[last]);
    Matrix shares =
        Matrix.of(
            last + 1,
            gains.length,
            (j, k) ->
                Math.pow(1 + gains[k] / alphas.get(j), -power)
                    - (j < last ? Math.pow(1 + gains[k] / alphas.get(j + 1), -power) : 0));
    double[] amounts = start.clone();
    for (int step = 0; step < STEPS; step++) {
      double[] model = shares.times(amounts);
      double[] inverse = Vectors.of(last + 1, j -> model[j] > 1e-300 ? 1 / model[j] : 0);
      double[] up =
          shares.transposeTimes(Vectors.of(last + 1, j -> seen[j] * inverse[j] * inverse[j]));
      double[] down = shares.transposeTimes(inverse);
      Arrays.setAll(amounts, k -> down[k] > 0 ? amounts[k] * Math.max(0, up[k] / down[k]) : 0);
    }
    return amounts;
  }
}
