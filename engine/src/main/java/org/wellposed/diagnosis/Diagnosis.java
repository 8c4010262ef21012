package org.wellposed.diagnosis;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.noise.BorderMisfit;
import org.wellposed.noise.NoiseEstimate;
import org.wellposed.noise.Whiteness;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Operator;
import org.wellposed.rule.Candidates;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Family;
import org.wellposed.solver.Fit;

/**
 * Checks a solution against its data for signs that it should not be trusted.
 *
 * @param values the family's solution at the alpha
 */
@Internal
public record Diagnosis(Candidates candidates, double alpha, double[] values) {
  /** A correlation of neighbouring residuals that no usual detector's noise has. */
  private static final double SMOOTH = 0.6;

  /** The share of the data that a rule may leave unexplained, and that a fixed alpha may. */
  private static final double SLIGHT = 1e-3;

  private static final double GROSS = 0.25;

  /** How many times larger the fit would be if no values cancelled. */
  private static final double CANCELLATION = 4;

  /** The factor by which the weights may misjudge the noise. */
  private static final double MISJUDGED = 1.3;

  /**
   * The first thing that is wrong with the fit, if any is.
   *
   * @param searched whether a rule chose alpha from the data
   * @param guarded whether that rule has weighed the fit against the noise already
   */
  public Optional<Warning> ofFit(boolean searched, boolean guarded) {
    double[] residual = candidates.family().at(alpha).residual();
    double share = Vectors.norm(residual) / Vectors.norm(candidates.data().array());
    return border(residual, share)
        .or(() -> unexplained(residual, share, searched ? SLIGHT : GROSS))
        .or(() -> guarded ? Optional.empty() : amplified(searched));
  }

  /** A blur whose boundary does not suit the image. */
  private Optional<Warning> border(double[] residual, double share) {
    Grid grid = candidates.data().grid();
    boolean assumed =
        candidates.objective().kernel() instanceof Convolution blur
            && blur.rows() == blur.columns();
    return assumed && grid.isImage() && share > 1e-6 && BorderMisfit.of(residual, grid) > 1
        ? Optional.of(BorderMisfit.WARNING)
        : Optional.empty();
  }

  /** A residual that is smooth, and not small. */
  private Optional<Warning> unexplained(double[] residual, double share, double bearable) {
    double correlation = Whiteness.correlation(residual);
    if (!(share > bearable)
        || correlation <= Math.max(SMOOTH, Whiteness.byChance(candidates.noise().observations()))) {
      return Optional.empty();
    }
    return Optional.of(
        Kind.UNDERFIT.warning(
            "The fit leaves %s%% of the data unexplained, and that is no white noise: neighbouring"
                + " residuals correlate at %s. The solution is smoothed too much, the kernel or a"
                + " constraint does not suit the data, or the noise is correlated. Look at"
                + " plotResidual().",
            Checks.rounded(100 * share, 2), Checks.rounded(correlation, 2)));
  }

  /** A closer fit than the noise warrants, bought with a very different solution. */
  private Optional<Warning> amplified(boolean searched) {
    Family family = candidates.family();
    if (family.cost() != Family.Cost.CLOSED_FORM && !(searched && candidates.isSmooth())) {
      return Optional.empty();
    }
    NoiseEstimate noise = candidates.noise().estimate();
    Fit likeliest = candidates.noise().linear().at(noise.alpha());
    if (!noise.isReliable() || family.at(alpha).residualNorm() >= likeliest.residualNorm()) {
      return Optional.empty();
    }
    double[] warranted = likeliest.estimate();
    if (!(Vectors.norm(Vectors.minus(values, warranted)) > Vectors.norm(warranted))) {
      return Optional.empty();
    }
    return Optional.of(
        Kind.OVERFIT.warning(
            "The solution is mostly amplified noise: it fits the data more closely than their noise"
                + " (about %s a point) warrants. Use %s, or alpha = auto.",
            Checks.rounded(noise.deviation(), 2),
            candidates.counted() ? "a smaller count" : "a larger alpha"));
  }

  /** Data of one sign, explained by large values of both signs in the channels of a solution. */
  public Optional<Warning> ofSigns(Signal data, List<double[]> channels) {
    if (oneSidedness(candidates.signal().apply(values)) > 1 / CANCELLATION
        || oneSidedness(data) < 0.8) {
      return Optional.empty();
    }
    Operator kernel = candidates.objective().kernel();
    double gross = 0;
    double net = 0;
    for (double[] f : channels) {
      gross += Vectors.norm(kernel.times(Vectors.of(f.length, i -> Math.abs(f[i]))));
      net += Vectors.norm(kernel.times(f));
    }
    return gross > CANCELLATION * net
        ? Optional.of(
            Kind.CANCELLATION.warning(
                "The data have one sign, but the solution swings far to both sides of zero. If it should"
                    + " not, the kernel is probably too wide for these data or alpha too small. Check"
                    + " the kernel, or set constraint = nonNegative."))
        : Optional.empty();
  }

  /** 1 for values of one sign, and 0 for those that cancel. */
  private static double oneSidedness(Signal signal) {
    double net = 0;
    double gross = Double.MIN_NORMAL;
    for (double value : signal.array()) {
      net += value;
      gross += Math.abs(value);
    }
    return Math.abs(net) / gross;
  }

  /** The standard deviation of the weighted data's noise: 1 where weights are given. */
  public static double deviation(Candidates candidates, Consumer<Warning> warn) {
    NoiseEstimate noise = candidates.noise().estimate();
    double seen = noise.deviation();
    if (candidates.objective().misfit().weights() == null) {
      if (!noise.isReliable()) {
        warn.accept(
            Kind.NO_NOISE_FLOOR.warning(
                "standardError: the data show no floor of noise to estimate it from, so this may be far"
                    + " off. Give weights, 1 over each point's standard deviation."));
      }
      return seen;
    }
    double chance = Whiteness.byChance(candidates.noise().observations());
    if (noise.isReliable() && Math.abs(Math.log(seen)) > Math.log(MISJUDGED) + chance) {
      warn.accept(
          Kind.WEIGHTS.warning(
              "standardError: takes the weights to be 1 over each point's standard deviation, but"
                  + " the data scatter %s times as much as that. If the weights only mask or rank"
                  + " the points, divide them by that factor.",
              Checks.rounded(seen, 3)));
    }
    return 1;
  }
}
