package org.wellposed.solver;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Parallel;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;

/**
 * The channels of a colour image, or its rows, under one alpha. Vectors hold one channel after the
 * other.
 */
@Internal
public record ChannelFamily(List<Family> channels) implements Family, Family.StandardErrors {
  /** One family for all the channels. */
  public static Family of(List<Family> channels) {
    return channels.size() == 1 ? channels.get(0) : new ChannelFamily(channels);
  }

  private static <T> double norm(List<T> parts, ToDoubleFunction<T> part) {
    return Vectors.norm(each(parts, part));
  }

  private static <T> double[] each(List<T> parts, ToDoubleFunction<T> part) {
    return Parallel.map(parts, part::applyAsDouble).stream().mapToDouble(value -> value).toArray();
  }

  @Override
  public Fit at(double alpha) {
    List<Fit> fits = Parallel.map(channels, channel -> channel.at(alpha));
    return new Fit() {
      private double[] joined(Function<Fit, double[]> part) {
        return Vectors.concat(Parallel.map(fits, part));
      }

      @Override
      public double[] solution() {
        return joined(Fit::solution);
      }

      @Override
      public double[] estimate() {
        return joined(Fit::estimate);
      }

      @Override
      public double[] residual() {
        return joined(Fit::residual);
      }

      @Override
      public double residualNorm() {
        return norm(fits, Fit::residualNorm);
      }

      @Override
      public double penaltyNorm() {
        return norm(fits, Fit::penaltyNorm);
      }

      @Override
      public double degreesOfFreedom() {
        return Arrays.stream(each(fits, Fit::degreesOfFreedom)).sum();
      }

      @Override
      public Stop stop() {
        List<Stop> stops = fits.stream().map(Fit::stop).toList();
        return Stop.of(
                String.join("; ", stops.stream().map(Stop::reason).distinct().limit(3).toList()))
            .with(Warning.oneOfEach(stops.stream().flatMap(stop -> stop.warnings().stream())));
      }
    };
  }

  @Override
  public Range range() {
    return channels.stream()
        .map(Family::range)
        .reduce((a, b) -> new Range(Math.min(a.lower(), b.lower()), Math.max(a.upper(), b.upper())))
        .orElseThrow();
  }

  @Override
  public Cost cost() {
    return channels.stream().map(Family::cost).max(Comparator.naturalOrder()).orElseThrow();
  }

  @Override
  public Optional<DoubleFunction<Filter>> filters() {
    return channels.get(0).filters();
  }

  @Override
  public String description() {
    return channels.get(0).description();
  }

  @Override
  public double sensitivity(double alpha) {
    return norm(channels, channel -> channel.sensitivity(alpha));
  }

  @Override
  public double equivalentAlpha(double linearAlpha, double deviation) {
    return channels.get(0).equivalentAlpha(linearAlpha, deviation);
  }

  @Override
  public Optional<double[]> standardError(double alpha) {
    List<double[]> known =
        channels.stream().flatMap(c -> Family.standardError(c, alpha).stream()).toList();
    return known.size() == channels.size() ? Optional.of(Vectors.concat(known)) : Optional.empty();
  }
}
