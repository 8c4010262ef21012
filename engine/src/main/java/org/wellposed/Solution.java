package org.wellposed;

import static org.wellposed.linalg.Checks.require;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.hipparchus.special.Erf;
import org.wellposed.diagnosis.Diagnosis;
import org.wellposed.io.DataFiles;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.rule.Choice;
import org.wellposed.signal.Scores;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Constraint;
import org.wellposed.solver.Family;

/** A solved {@link Problem}. Its toString is a summary that names every default it used. */
public final class Solution {
  final Setup setup;
  final Result result;
  final Prepared prepared;
  private final Settings settings;
  private final Choice choice;
  private final Signal signal;
  private final double seconds;
  private final Set<Warning> warnings;

  Solution(Setup setup, Settings settings, Result result, double seconds) {
    this.setup = setup;
    this.settings = settings;
    this.result = result;
    this.seconds = seconds;
    prepared = result.prepared();
    choice = result.choice();
    signal =
        setup
            .cropped(result.planes())
            .withBitDepth(setup.measurement.data().bitDepth())
            .named("solution");
    warnings = new LinkedHashSet<>(result.warnings());
    if (settings.enclosing != null) {
      warnings.forEach(settings.enclosing.warnings());
    }
  }

  /** The solutions of one solveAll share a family, which serves one thread at a time. */
  private <T> T ask(Function<Family, T> question) {
    synchronized (prepared) {
      return question.apply(prepared.family());
    }
  }

  /** The solution on its grid. */
  public Signal signal() {
    return signal;
  }

  /** A copy of its values; an image's row by row. */
  public double[] values() {
    return signal.values();
  }

  /** The x of each value. */
  public double[] x() {
    return signal.grid().x();
  }

  /** The penalty's factor; 0 under a method that has a {@link #count} instead, or neither. */
  public double alpha() {
    return count().isPresent() ? 0 : choice.alpha();
  }

  /** The number of components or iterations, under a method that has one. */
  public OptionalInt count() {
    return prepared.candidates().counted()
        ? OptionalInt.of(Family.count(choice.alpha()))
        : OptionalInt.empty();
  }

  /** The data that were solved for, with their noise. */
  public Signal data() {
    return setup.measurement.data();
  }

  /** Each setting as the summary words it, with the defaults marked. */
  @Internal
  public Map<String, String> settings() {
    return Summary.settings(this, settings, setup.kernel);
  }

  /** The true solution, if it is known. */
  public Optional<Signal> truth() {
    return Optional.ofNullable(setup.measurement.truth());
  }

  /** The data that the solution predicts: K f. */
  public Signal fit() {
    return setup.fit(result.planes()).named("fit");
  }

  /** W (g - K f). */
  public Signal residual() {
    return setup.measurement.weighted(data().minus(fit())).named("residual");
  }

  /** The norm of the {@link #residual}. */
  public double residualNorm() {
    return Vectors.norm(residual().array());
  }

  /** The square root of what alpha multiplies: |A (f - prior)| for a quadratic penalty. */
  public double penaltyNorm() {
    return ask(family -> family.at(choice.alpha()).penaltyNorm());
  }

  /** How many numbers the solution has in effect taken from the data. */
  public double degreesOfFreedom() {
    return ask(family -> family.at(choice.alpha()).degreesOfFreedom());
  }

  /** The norm of the error over that of the truth. */
  public double rre() {
    return Scores.rre(signal, knownTruth("rre"));
  }

  /** The peak signal-to-noise ratio in decibels, for a peak of 1. */
  public double psnr() {
    return psnr(defaultPeak("psnr"));
  }

  /** The peak signal-to-noise ratio in decibels. */
  public double psnr(double peak) {
    return Scores.psnr(signal, knownTruth("psnr"), peak);
  }

  /** The structural similarity to the truth, for a peak of 1. */
  public double ssim() {
    return ssim(defaultPeak("ssim"));
  }

  /** The structural similarity to the truth. */
  public double ssim(double peak) {
    return Scores.ssim(signal, knownTruth("ssim"), peak);
  }

  private double defaultPeak(String score) {
    double greatest = knownTruth(score).max();
    if (signal.grid().isImage() && greatest > 2) {
      Warning slip =
          Kind.SLIP.warning(
              "%s: takes white to be 1, but the truth reaches %s. Give the peak, as in %s(peak = 255).",
              score, Checks.rounded(greatest, 3), score);
      ask(family -> warnings.add(slip));
    }
    return 1;
  }

  /** What the data say of their own noise. It is estimated when it is first asked for. */
  public NoiseEstimate noise() {
    return ask(
        family -> new NoiseEstimate(prepared.candidates().noise(), prepared.setup().measurement));
  }

  private Signal knownTruth(String score) {
    require(
        truth().isPresent(),
        "%s: needs the true solution, which this problem lacks. Set truth, or look at residualNorm.",
        score);
    return truth().orElseThrow();
  }

  /** Why the computation ended. */
  public String stopReason() {
    return result.stopReason();
  }

  /**
   * The time that it took, from the settings to the solution. Work that it shares with other
   * problems counts for the first; the solutions of one {@code solveAll} share theirs evenly.
   */
  public double seconds() {
    return seconds;
  }

  /** Reasons to doubt the result. Asking for a {@link #standardError} may add one. */
  public List<String> warnings() {
    return typedWarnings().stream().map(Warning::toString).distinct().toList();
  }

  /** The {@link #warnings} as values. */
  @Internal
  public List<Warning> typedWarnings() {
    return ask(family -> List.copyOf(warnings));
  }

  /**
   * How much each value would vary over repeated measurements, at this alpha and penalty. The noise
   * is what the weights say, and is estimated from the data if there are none. This leaves out the
   * smoothing's own error; a value that a bound holds has a standard error of 0.
   */
  public Signal standardError() {
    return standardError(
        ask(family -> Diagnosis.deviation(prepared.candidates(), choice.alpha(), warnings::add)));
  }

  /** The {@link #standardError()} for noise of a known standard deviation in the weighted data. */
  public Signal standardError(double deviation) {
    require(
        deviation >= 0 && Double.isFinite(deviation),
        "standardError: the noise's standard deviation must be at least 0, but was %s.",
        deviation);
    Optional<double[]> known = ask(family -> Family.standardError(family, choice.alpha()));
    require(
        known.isPresent(),
        "standardError: is not known for this way of solving (%s). Use tikhonov or truncatedSvd"
            + " with a quadratic penalty, or repeat the problem over seeds in an experiment.",
        prepared.family().description());
    Setup own = prepared.setup();
    return own.cropped(own.planes(known.orElseThrow()))
        .map(error -> deviation * error)
        .named("standard error");
  }

  /** The solution plus and minus the normal quantile times its {@link #standardError()}. */
  public Band band(double level) {
    require(
        level > 0 && level < 1,
        "band: the level is a probability such as 0.95, but was %s.",
        level);
    double quantile = Math.sqrt(2) * Erf.erfInv(level);
    Signal reach = standardError().map(error -> quantile * error);
    Constraint bounds = settings.constraint;
    Signal lower = signal.minus(reach).map(v -> bounds == null ? v : Math.max(v, bounds.lower()));
    Signal upper = signal.plus(reach).map(v -> bounds == null ? v : Math.min(v, bounds.upper()));
    return new Band(level, lower.named("lower"), upper.named("upper"));
  }

  /** The numbers behind the diagnostic plots. */
  @Internal
  public Diagnostics diagnostics() {
    return new Diagnostics(prepared, choice);
  }

  /** Writes the solution in the format that the extension names, and returns any warnings. */
  public List<String> save(Path file) {
    return DataFiles.write(file, signal);
  }

  @Override
  public String toString() {
    return Summary.of(this, prepared);
  }
}
