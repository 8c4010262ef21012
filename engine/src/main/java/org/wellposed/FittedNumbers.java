package org.wellposed;

import static org.wellposed.linalg.Checks.message;
import static org.wellposed.linalg.Checks.require;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.BoxMinimum;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.SymmetricEigen;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.linalg.Workspace;
import org.wellposed.noise.Evidence;
import org.wellposed.objective.Objective;
import org.wellposed.signal.NormalStream;

/**
 * The {@link Parameter}s of the greatest {@link Evidence}. Within, each is a share of its range.
 *
 * @param family the problem at any values
 */
record FittedNumbers(
    List<Parameter> parameters,
    Function<double[], Settings> family,
    double[] shares,
    Matrix covariance) {
  /** Those of a problem that has none. */
  static FittedNumbers none(Settings settings) {
    return new FittedNumbers(List.of(), values -> settings, new double[0], Matrix.zeros(0, 0));
  }

  /** A standard deviation above this share of the range is that of knowing the range alone. */
  private static final double VAGUE = 0.2;

  /** Searches. Another misfit than least squares is approximated at the fit that this has found. */
  static FittedNumbers of(List<Parameter> parameters, Function<double[], Settings> family) {
    Trials trials = new Trials(parameters, family);
    BoxMinimum minimum =
        new BoxMinimum(trials::loss, Vectors.of(parameters.size(), k -> 0.5), true);
    Settings found = trials.settings(minimum.point());
    if (found.misfitOrDefault() != MisfitKind.LEAST_SQUARES) {
      trials.pilot = Setup.of(found, new Workspace()).pilot;
      minimum = new BoxMinimum(trials::loss, minimum.point(), false);
    }
    // Residuals that correlate hold fewer independent values (Bartlett, 1935).
    double correlation =
        Math.min(0.99, Math.max(0, trials.evidence(minimum.point()).correlation()));
    Matrix covariance = minimum.covariance();
    Vectors.scale(covariance.array(), (1 + correlation) / (1 - correlation));
    return new FittedNumbers(parameters, family, minimum.point(), covariance);
  }

  private static double[] values(List<Parameter> parameters, double[] shares) {
    return Vectors.of(shares.length, k -> parameters.get(k).at(shares[k]));
  }

  /** The problem at the values that were found. */
  Settings settings() {
    return family.apply(values(parameters, shares));
  }

  double value(int k) {
    return parameters.get(k).at(shares[k]);
  }

  /** One standard deviation, but no more than half the range. */
  double uncertainty(int k) {
    Parameter parameter = parameters.get(k);
    double reach = Math.min(0.5, Math.sqrt(covariance.get(k, k)));
    double centre = Math.max(reach, Math.min(1 - reach, shares[k]));
    return (parameter.at(centre + reach) - parameter.at(centre - reach)) / 2;
  }

  /** The same numbers as a repeated measurement might give them. */
  FittedNumbers drawn(NormalStream random) {
    SymmetricEigen axes = SymmetricEigen.of(covariance);
    double[] steps =
        Vectors.times(
            random.next(shares.length),
            Vectors.of(shares.length, k -> Math.sqrt(Math.max(0, axes.values()[k]))));
    return new FittedNumbers(
        parameters, family, Vectors.plus(shares, axes.vectors().transposeTimes(steps)), covariance);
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    for (int k = 0; k < shares.length; k++) {
      Parameter each = parameters.get(k);
      double deviation = Math.sqrt(covariance.get(k, k));
      if (deviation > VAGUE) {
        warnings.add(
            Kind.UNDECIDED.warning(
                "fitted: the data do not decide \"%s\": much of its range %s..%s explains them about as well as %s. Give it a value from elsewhere, or check that kernel, data or background depend on it.",
                each.name(), each.lower(), each.upper(), Checks.rounded(value(k), 3)));
      } else if (Math.min(shares[k], 1 - shares[k]) < deviation / 10) {
        warnings.add(
            Kind.RANGE_END.warning(
                "fitted: \"%s\" is %s, at the end of its range %s..%s. Widen the range, unless no value beyond it makes sense.",
                each.name(), Checks.rounded(value(k), 3), each.lower(), each.upper()));
      }
    }
    return warnings;
  }

  /** The problem at each value that is tried. */
  private static final class Trials {
    private final List<Parameter> parameters;
    private final Function<double[], Settings> family;
    private @Nullable Pilot pilot;

    private int observations = -1;

    Trials(List<Parameter> parameters, Function<double[], Settings> family) {
      this.parameters = parameters;
      this.family = family;
    }

    Settings settings(double[] shares) {
      return family.apply(values(parameters, shares));
    }

    double loss(double[] shares) {
      return evidence(shares).loss();
    }

    Evidence evidence(double[] shares) {
      Progress.report("fitting " + parameters.get(0).name(), Double.NaN);
      try {
        Settings settings = settings(shares);
        require(
            settings.data != null,
            "fitted: needs data to choose from, but they would be simulated anew for each value. Set data, as in data = trueKernel * truth.");
        Workspace workspace = new Workspace();
        Setup setup = new Setup(settings, workspace, Measurement.of(settings, workspace), pilot);
        List<Objective> channels = setup.plainObjectives(settings.penaltyOrDefault());
        int size = channels.stream().mapToInt(Objective::observations).sum();
        require(
            observations < 0 || observations == size,
            "fitted: the number of data changes with it, from %s to %s, so the fits cannot be compared. Keep the same points, and move the kernel instead.",
            observations,
            size);
        observations = size;
        return Evidence.of(channels, workspace);
      } catch (IllegalArgumentException e) {
        String tried =
            IntStream.range(0, shares.length)
                .mapToObj(
                    k ->
                        message(
                            "%s = %s", parameters.get(k).name(), parameters.get(k).at(shares[k])))
                .collect(Collectors.joining(", "));
        throw observations < 0
            ? e
            : new IllegalArgumentException(
                e.getMessage() + " (This is at " + tried + "; a narrower range may avoid it.)", e);
      }
    }
  }
}
