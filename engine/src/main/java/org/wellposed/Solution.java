package org.wellposed;

import static org.wellposed.linalg.Checks.require;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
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
  final Settings settings;
  final FittedNumbers fitted;
  private final Choice choice;
  private final Signal signal;
  private final double seconds;
  private final Set<Warning> warnings;

  Solution(Setup setup, Settings settings, FittedNumbers fitted, Result result, double seconds) {
    this.fitted = fitted;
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
    warnings = new LinkedHashSet<>(fitted.warnings());
    warnings.addAll(result.warnings());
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

  /** The data that the solution predicts: K f plus the background. */
  public Signal fit() {
    return setup.model().fit(result.planes(), result.coefficients()).named("fit");
  }

  /** The background, known and fitted; zeros if there is none. */
  public Signal background() {
    return setup.model().background(result.coefficients()).named("background");
  }

  /**
   * The fitted numbers, and then the coefficients of the background's terms, by name. Where each
   * channel or row has coefficients of its own, only {@link #background} gives them.
   */
  public Map<String, Double> numbers() {
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (int k = 0; k < fitted.parameters().size(); k++) {
      numbers.put(fitted.parameters().get(k).name(), fitted.value(k));
    }
    if (setup.freeTerms != null && result.coefficients().size() == 1) {
      setup
          .freeTerms
          .numbers(result.coefficients().get(0))
          .forEach(
              (name, value) ->
                  require(
                      numbers.put(name, value) == null,
                      "fitted: \"%s\" is also a term of the background. Rename one of them.",
                      name));
    }
    return Collections.unmodifiableMap(numbers);
  }

  /** One of the {@link #numbers}. */
  public double number(String name) {
    Double number = numbers().get(name);
    if (number == null) {
      throw new IllegalArgumentException(
          Checks.message(
              "The solution has no number called \"%s\". It has %s.%s",
              name,
              numbers().isEmpty() ? "none" : String.join(", ", numbers().keySet()),
              result.coefficients().size() > 1
                  ? " Each row or channel has a background of its own: read solution.background."
                  : ""));
    }
    return number;
  }

  /** The standard deviation of a fitted number, from the curvature of the evidence. */
  public double uncertainty(String name) {
    int index = fitted.parameters().stream().map(Parameter::name).toList().indexOf(name);
    require(
        index >= 0,
        "uncertainty: \"%1$s\" is not fitted. For a term of the background, use resampled(200) { it[\"%1$s\"] }.",
        name);
    return fitted.uncertainty(index);
  }

  /** The indices of the data that lie far from the fit; an image's row by row. */
  public List<Integer> outliers() {
    return settings.misfit == MisfitKind.ROBUST
        ? Arrays.stream(setup.pilot.outliers())
            .map(i -> i / signal.channels())
            .distinct()
            .boxed()
            .toList()
        : noise().outliers();
  }

  /** W (g - fit). For counts, the signed root of each one's deviance. */
  public Signal residual() {
    Signal residual =
        settings.misfit == MisfitKind.POISSON
            ? data()
                .withValues(setup.measurement.deviance().devianceResiduals(fit().array()))
                .withBitDepth(0)
            : setup.measurement.weighted(data().minus(fit()));
    return residual.named("residual");
  }

  /** The norm of the {@link #residual}. */
  public double residualNorm() {
    return Vectors.norm(residual().array());
  }

  /** The square root of what alpha multiplies: |A (f - prior)| for a quadratic penalty. */
  public double penaltyNorm() {
    return ask(family -> prepared.solutions().at(choice.alpha()).penaltyNorm());
  }

  /** How many numbers the solution has in effect taken from the data. */
  public double degreesOfFreedom() {
    int terms = result.coefficients().stream().mapToInt(each -> each.length).sum();
    return terms + ask(family -> family.at(choice.alpha()).degreesOfFreedom());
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
        family -> new NoiseEstimate(prepared.candidates().noise(), prepared.setup().working));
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
            + " with a quadratic penalty, or use resampled(200) { ... }.",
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

  /**
   * How a number that is derived from the solution scatters over repeated noise. The problem is
   * solved so many times, at this alpha or count, with seeded noise added to its data.
   */
  public Resampled resampled(int count, ToDoubleFunction<Solution> number) {
    return Resampled.of(this, count, number);
  }

  /** The deviation of the white noise that would disturb it as the data's own does. */
  double scatter() {
    return ask(family -> Diagnosis.scatter(prepared.candidates(), choice.alpha(), warnings::add));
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
