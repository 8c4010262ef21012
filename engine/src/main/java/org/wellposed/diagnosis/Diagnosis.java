package org.wellposed.diagnosis;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.noise.NoiseModel;
import org.wellposed.noise.Posterior;
import org.wellposed.noise.Whiteness;
import org.wellposed.objective.Objective;
import org.wellposed.rule.Candidates;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Family;

/**
 * A solution beside its data, and the questions that are asked of the two.
 *
 * @param values the family's solution
 * @param share the norm of the residual over that of the data
 * @param searched whether a rule chose alpha from the data
 */
@Internal
public record Diagnosis(
    Candidates candidates, double[] values, double[] residual, double share, boolean searched) {
  /** The factor by which the weights may misjudge the noise. */
  private static final double MISJUDGED = 1.3;

  /** For the family's solution at an alpha. */
  public static Diagnosis of(
      Candidates candidates, double alpha, double[] values, boolean searched) {
    double[] residual = candidates.family().at(alpha).residual();
    double share = Vectors.norm(residual) / Vectors.norm(candidates.data().array());
    return new Diagnosis(candidates, values, residual, share, searched);
  }

  /**
   * The first thing that is wrong, if any is. Causes come before the symptoms that they share.
   *
   * @param data without their weights
   * @param channels the solution of each objective, with the prior
   * @param isAuto whether the rule has weighed the fit against the noise already
   */
  public Optional<Warning> firstFault(Signal data, List<double[]> channels, boolean isAuto) {
    return DataChecks.saturation(this, data)
        .or(() -> isAuto ? FitChecks.noFloor(this) : Optional.empty())
        .or(() -> EndChecks.boundary(this))
        .or(() -> DataChecks.outliers(this))
        .or(() -> DataChecks.tone(this))
        .or(() -> EndChecks.pileUp(this, channels.get(0)))
        .or(() -> FitChecks.allNoise(this))
        .or(() -> isAuto ? FitChecks.noGain(this) : FitChecks.amplified(this))
        .or(() -> FitChecks.unexplained(this))
        .or(() -> FitChecks.cancellation(this, data, channels));
  }

  Objective objective() {
    return candidates.objective();
  }

  Grid grid() {
    return candidates.data().grid();
  }

  NoiseModel noise() {
    return candidates.noise();
  }

  /** Whether the noise's model costs little beside what has been spent on this solution. */
  boolean knowsNoise() {
    return searched || candidates.family().cost() == Family.Cost.CLOSED_FORM;
  }

  /**
   * The deviation of the white noise that would disturb the solution at an alpha as the data's
   * does, as far as they show it. Where they do not, any weights tell it.
   */
  public static double scatter(Candidates candidates, double alpha, Consumer<Warning> warn) {
    Posterior noise = candidates.noise().posterior();
    if (!noise.isNoiseKnown() && candidates.objective().misfit().weights() != null) {
      return 1;
    }
    if (!noise.isNoiseKnown()) {
      warn.accept(
          Kind.NO_NOISE_FLOOR.warning(
              "standardError: the data show no floor of noise to estimate it from, so this may be far"
                  + " off. Give weights, 1 over each point's standard deviation."));
    }
    return candidates
        .family()
        .filters()
        .map(filters -> noise.deviationUnder(filters.apply(alpha)))
        .orElseGet(candidates.noise()::effectiveDeviation);
  }

  /** Like {@link #scatter}, but any weights tell the noise's size, and the data only its colour. */
  public static double deviation(Candidates candidates, double alpha, Consumer<Warning> warn) {
    double effective = scatter(candidates, alpha, warn);
    if (candidates.objective().misfit().weights() == null) {
      return effective;
    }
    Posterior noise = candidates.noise().posterior();
    double seen = noise.deviation();
    double chance = Whiteness.byChance(candidates.noise().observations());
    if (noise.isNoiseKnown() && Math.abs(Math.log(seen)) > Math.log(MISJUDGED) + chance) {
      warn.accept(
          Kind.WEIGHTS.warning(
              "standardError: takes the weights to be 1 over each point's standard deviation, but"
                  + " the data scatter %s times as much as that. If the weights only mask or rank"
                  + " the points, divide them by that factor.",
              Checks.rounded(seen, 3)));
    }
    return noise.isColoured() && noise.isNoiseKnown() ? effective / seen : 1;
  }
}
