package org.wellposed.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Transform;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.noise.NoiseModel;
import org.wellposed.noise.Whiteness;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Operator;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Filter;
import org.wellposed.solver.Fit;

/** Is the residual the noise, no less and no more? */
final class FitChecks {
  /** A correlation of neighbouring residuals that white noise does not leave. */
  private static final double SMOOTH = 0.6;

  /** The share of the data that a rule may leave unexplained, and that a fixed alpha may. */
  private static final double SLIGHT = 1e-3;

  private static final double GROSS = 0.25;

  /** The share of the data's norm from which they are nearly all noise. */
  private static final double SWAMPED = 0.9;

  /** That of normal noise is 3. */
  private static final double KURTOSIS = 7;

  /** How many times larger the fit would be if no values cancelled. */
  private static final double CANCELLATION = 4;

  /** Few kernels, and few files, are exact to one part in this. */
  private static final double MAGNIFIED = 1e6;

  private FitChecks() {}

  /** Next to nothing of the data is fitted, though a rule has tried. */
  static Optional<Warning> allNoise(Diagnosis seen) {
    return seen.searched() && seen.share() > SWAMPED && !exceedsNoise(seen)
        ? Optional.of(
            Kind.ALL_NOISE.warning(
                "The data are nearly all noise, as far as this kernel and penalty can tell: the fit leaves"
                    + " %s%% of them. The solution says little. Average more measurements, or check the"
                    + " kernel and the noise's level.",
                Checks.rounded(100 * seen.share(), 3)))
        : Optional.empty();
  }

  /** A residual that is smooth and not small, and larger or more uneven than coloured noise. */
  static Optional<Warning> unexplained(Diagnosis seen) {
    double correlation = Whiteness.correlation(seen.residual());
    if (!(seen.share() > (seen.searched() ? SLIGHT : GROSS))
        || correlation <= Math.max(SMOOTH, Whiteness.byChance(seen.noise().observations()))
        || (seen.searched() && !exceedsNoise(seen) && !isUneven(seen.residual()))) {
      return Optional.empty();
    }
    return Optional.of(
        Kind.UNDERFIT.warning(
            "The fit leaves %s%% of the data unexplained, and that is no noise: neighbouring residuals"
                + " correlate at %s. The solution is smoothed too much, a PSF is too wide, or a"
                + " constraint or a missing background keeps the model from the data. Look at"
                + " plotResidual().",
            Checks.rounded(100 * seen.share(), 2), Checks.rounded(correlation, 2)));
  }

  private static boolean exceedsNoise(Diagnosis seen) {
    NoiseModel noise = seen.noise();
    double unavoidable =
        Math.max(
            noise.linear().at(noise.alpha()).residualNorm(),
            noise.posterior().deviation() * Math.sqrt(noise.observations()));
    return Vectors.norm(seen.residual()) > 1.5 * unavoidable;
  }

  /** Away from the ends, where a discretization errs most. */
  private static boolean isUneven(double[] residual) {
    double[] inner = Arrays.copyOfRange(residual, residual.length / 8, residual.length * 7 / 8);
    Vectors.scale(inner, 1 / Vectors.norm(residual));
    double squares = Vectors.squaredNorm(inner);
    return squares > 0.75
        && inner.length * Vectors.squaredNorm(Vectors.times(inner, inner))
            > KURTOSIS * squares * squares;
  }

  /** A closer fit than the noise warrants, bought with a solution of which most is noise. */
  static Optional<Warning> amplified(Diagnosis seen) {
    if (!seen.knowsNoise() || !seen.noise().posterior().isNoiseKnown()) {
      return Optional.empty();
    }
    Fit best = seen.noise().linear().at(seen.noise().alpha());
    // Data that are all spikes look like noise to a smoothing penalty, but are too uneven for it.
    boolean spikes =
        best.residualNorm() > SWAMPED * Vectors.norm(seen.candidates().data().array())
            && Whiteness.unevenness(best.residual(), seen.noise().observations()) > 2;
    if (spikes || Vectors.norm(seen.residual()) >= best.residualNorm()) {
      return Optional.empty();
    }
    double[] warranted = best.estimate();
    if (!(Vectors.norm(Vectors.minus(seen.values(), warranted)) > Vectors.norm(warranted))
        || seen.noise().posterior().hiddenShare() == 0) {
      return Optional.empty();
    }
    return Optional.of(
        Kind.OVERFIT.warning(
            "The solution is mostly amplified noise: it fits the data more closely than their noise"
                + " (about %s a point) warrants. Use %s, or alpha = auto.",
            Checks.rounded(seen.noise().posterior().deviation(), 2),
            seen.candidates().counted() ? "a smaller count" : "a larger alpha"));
  }

  /** Data that look exact, under a kernel that then magnifies whatever error they do have. */
  static Optional<Warning> noFloor(Diagnosis seen) {
    double factor =
        seen.noise().posterior().magnification(new Filter.Tikhonov(seen.noise().alpha()));
    return factor > MAGNIFIED && seen.noise().statedVariance().isEmpty()
        ? Optional.of(
            Kind.NO_NOISE_FLOOR.warning(
                "auto: the data show no floor of noise to speak of, so the solution magnifies any error of"
                    + " theirs, or of the kernel, up to %s times. If you know its size, say so: alpha ="
                    + " discrepancy(level = 0.01).",
                Checks.rounded(factor, 1)))
        : Optional.empty();
  }

  /** A blur so slight that shrinking toward zero costs more than deblurring gains. */
  static Optional<Warning> noGain(Diagnosis seen) {
    Objective objective = seen.objective();
    boolean loses =
        objective.kernel() instanceof Convolution
            && objective.isLinear()
            && objective.penaltyOperator() instanceof Identity
            && seen.noise().posterior().expectedErrorOfData()
                < seen.noise().posterior().expectedError(new Filter.Tikhonov(seen.noise().alpha()));
    return loses
        ? Optional.of(
            Kind.NO_GAIN.warning(
                "Beside this noise the blur is so slight that, under penalty = identity, no alpha is likely"
                    + " to improve on the data. Use penalty = laplacian(neumann), totalVariation or"
                    + " adaptiveGraph()."))
        : Optional.empty();
  }

  /** Data of one sign, explained by large values of both signs in the channels of a solution. */
  static Optional<Warning> cancellation(Diagnosis seen, Signal data, List<double[]> channels) {
    double sidedness = oneSidedness(channels);
    if (sidedness > 0.6 || oneSidedness(List.of(data.array())) < 0.8) {
      return Optional.empty();
    }
    Objective objective = seen.objective();
    boolean swings =
        objective.kernel() instanceof Convolution
            ? channels.stream().anyMatch(f -> hasWaveAboveMean(f, objective.grid()))
            : sidedness < 1 / CANCELLATION && cancels(objective.kernel(), channels);
    return swings
        ? Optional.of(
            Kind.CANCELLATION.warning(
                "The data have one sign, but the solution swings far to both sides of zero. If it should"
                    + " not, the kernel or PSF is probably too wide for these data, or alpha too small."
                    + " Check the kernel, or set constraint = nonNegative."))
        : Optional.empty();
  }

  /** No wave of a scene of one sign is larger than its mean, and smoothing makes none larger. */
  private static boolean hasWaveAboveMean(double[] f, Grid grid) {
    double[] modes = new double[f.length];
    Transform.hartley(grid.rows(), grid.columns()).forward(f, modes);
    // A Hartley coefficient is at most the root of 2 times the size of Fourier's.
    return Vectors.maxAbs(modes) > 1.6 * Math.abs(modes[0]);
  }

  private static boolean cancels(Operator kernel, List<double[]> channels) {
    double gross = 0;
    double net = 0;
    for (double[] f : channels) {
      gross += Vectors.norm(kernel.times(Vectors.of(f.length, i -> Math.abs(f[i]))));
      net += Vectors.norm(kernel.times(f));
    }
    return gross > CANCELLATION * net;
  }

  /** 1 for values of one sign, and 0 for those that cancel. */
  private static double oneSidedness(List<double[]> parts) {
    double net = 0;
    double gross = Double.MIN_NORMAL;
    for (double[] part : parts) {
      for (double value : part) {
        net += value;
        gross += Math.abs(value);
      }
    }
    return Math.abs(net) / gross;
  }
}
