package org.wellposed.noise;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;
import org.wellposed.noise.Hypotheses.Hypothesis;
import org.wellposed.solver.Filter;

/**
 * What the data say of their own signal and noise: the {@link Hypotheses}, each weighed by its
 * probability. Given one, each mode's signal is normal, with Wiener's share of the data as its
 * mean.
 */
@Internal
public final class Posterior {
  /** The probability from which the noise is said to have a colour. */
  private static final double SURE = 0.9;

  /** The deviation of the log variance up to which the noise's size counts as known. */
  private static final double KNOWN = 1;

  private final List<ModeGroup> groups;
  private final Ranking ranking;
  private final List<Hypothesis> hypotheses;
  private final double[] weights;
  private final double unit;

  /** The number of groups that the kernel reaches, which come first. */
  private final int reached;

  /** The squared length of a solution that gives a unit of data in each group, but for a factor. */
  private final double[] amplification;

  /** The squared length of the solution that would explain all the data in each group. */
  private final double[] sizes;

  /** Under each hypothesis: Wiener's share of each group, and the squared error that it leaves. */
  private final double[][] shares;

  private final double[] leastErrors;

  private final boolean isColoured;

  /** The variance in each group, given the answer to {@link #isColoured}. */
  private final double[] noise;

  /** The same over all hypotheses, which allows for a colour that is only likely. */
  private final double[] anyNoise;

  /** Given stated noise, the one hypothesis is Tikhonov's own prior at its alpha. */
  Posterior(List<ModeGroup> groups, Ranking ranking, @Nullable StatedNoise stated) {
    this.groups = groups;
    this.ranking = ranking;
    Hypotheses all = new Hypotheses(groups, ranking);
    unit = all.unit;
    reached = (int) groups.stream().filter(group -> group.gain() > 0).count();
    hypotheses =
        stated == null
            ? all.plausible()
            : List.of(
                new Hypothesis(
                    0,
                    Colour.WHITE,
                    stated.variance() / unit,
                    groups.stream().mapToDouble(group -> group.gain() / stated.alpha()).toArray()));
    double least = hypotheses.stream().mapToDouble(Hypothesis::loss).min().orElseThrow();
    weights = hypotheses.stream().mapToDouble(h -> Math.exp((least - h.loss()) / 2)).toArray();
    Vectors.scale(weights, 1 / Arrays.stream(weights).sum());
    double top = ranking.logPassed(groups.get(0).gain(), groups.get(0).slower());
    amplification =
        groups.stream()
            .mapToDouble(
                g -> g.gain() > 0 ? Math.exp(top - ranking.logPassed(g.gain(), g.slower())) : 0)
            .toArray();
    sizes =
        Vectors.of(
            reached, b -> amplification[b] * groups.get(b).count() * groups.get(b).power() / unit);
    shares = new double[weights.length][];
    leastErrors = new double[weights.length];
    isColoured = mean(h -> isWhite(h) ? 0 : 1) > SURE;
    noise = new double[groups.size()];
    anyNoise = new double[groups.size()];
    Map<Colour, double[]> shapes = new HashMap<>();
    double counted = mean(h -> counts(h) ? 1 : 0);
    for (int k = 0; k < weights.length; k++) {
      Hypothesis h = hypotheses.get(k);
      double[] shape = shapes.computeIfAbsent(h.colour(), all::shape);
      shares[k] = Vectors.of(shape.length, b -> h.ratios()[b] / (1 + h.ratios()[b]));
      double blind = groups.get(0).below() - groups.get(0).count() / 2;
      leastErrors[k] = h.variance() * blind * shape[0] + Double.MIN_NORMAL;
      for (int b = 0; b < shape.length; b++) {
        double variance = h.variance() * shape[b];
        leastErrors[k] += groups.get(b).count() * amplification[b] * shares[k][b] * variance;
        noise[b] += counts(h) ? weights[k] / counted * unit * variance : 0;
        anyNoise[b] += weights[k] * unit * variance;
      }
    }
  }

  private static boolean isWhite(Hypothesis hypothesis) {
    return hypothesis.colour().equals(Colour.WHITE);
  }

  private boolean counts(Hypothesis hypothesis) {
    return isColoured != isWhite(hypothesis);
  }

  private double mean(ToDoubleFunction<Hypothesis> value) {
    return Vectors.dot(weights, hypotheses.stream().mapToDouble(value).toArray());
  }

  /**
   * The error that a filter is expected to leave in the solution, over the least that any could: a
   * geometric mean over the hypotheses, so that each counts by its probability and not by its size.
   */
  public double expectedError(Filter filter) {
    return expectedError(Vectors.of(reached, b -> filter.kept(groups.get(b).gain())));
  }

  /** The same for the data themselves, as the solution of a blur that keeps constants. */
  public double expectedErrorOfData() {
    return expectedError(Vectors.of(reached, b -> 1 / Math.sqrt(amplification[b])));
  }

  /** The greatest factor by which a filter magnifies a relative error of the data. */
  public double magnification(Filter filter) {
    return Vectors.maxAbs(
        Vectors.of(reached, b -> filter.kept(groups.get(b).gain()) * Math.sqrt(amplification[b])));
  }

  /** The share of the modes of which the kernel passes less than a hundredth of the power. */
  public double hiddenShare() {
    return IntStream.range(0, noise.length)
            .filter(b -> b >= reached || amplification[b] > 100)
            .mapToDouble(b -> groups.get(b).count())
            .sum()
        / ranking.size();
  }

  private double expectedError(double[] kept) {

    double logs = 0;
    for (int k = 0; k < weights.length; k++) {
      double[] best = shares[k];
      double excess = 0;
      for (int b = 0; b < reached; b++) {
        excess += sizes[b] * (kept[b] - best[b]) * (kept[b] - best[b]);
      }
      logs += weights[k] * Math.log1p(excess / leastErrors[k]);
    }
    return Math.exp(logs / 2);
  }

  /** Whether neighbouring values share their noise, beyond reasonable doubt. */
  public boolean isColoured() {
    return isColoured;
  }

  /** Whether the data show how large their noise is. */
  public boolean isNoiseKnown() {
    double white = mean(h -> isWhite(h) ? 1 : 0);
    double mean = mean(h -> isWhite(h) ? Math.log(h.variance()) : 0) / white;
    double spread = mean(h -> isWhite(h) ? Math.pow(Math.log(h.variance()) - mean, 2) : 0) / white;
    double unresolved = 0;
    for (int k = 0; k < weights.length; k++) {
      for (int b = 0; b < noise.length; b++) {
        unresolved += weights[k] * groups.get(b).count() * (1 - shares[k][b]);
      }
    }
    return unresolved >= 4 && (isColoured || spread < KNOWN * KNOWN);
  }

  /** The standard deviation of one weighted value's noise. */
  public double deviation() {
    return Math.sqrt(noiseInFirst(ranking.size()) / ranking.size());
  }

  /** The correlation of the noise in neighbouring values. */
  public double correlation() {
    double products = 0;
    double squares = 0;
    for (int b = 0; isColoured && b < noise.length; b++) {
      squares += groups.get(b).count() * noise[b];
      products += groups.get(b).count() * noise[b] * ranking.neighbourly(groups.get(b).slower());
    }
    return isColoured ? products / squares : 0;
  }

  /** The noise's variance, added up over so many of the first modes. */
  public double noiseInFirst(double modes) {
    double sum = 0;
    double done = 0;
    for (int b = 0; b < noise.length && done < modes; b++) {
      double end =
          b == noise.length - 1 ? modes : groups.get(b).below() + groups.get(b).count() / 2;
      sum += noise[b] * (Math.min(modes, end) - done);
      done = end;
    }
    return sum;
  }

  /** The deviation of the white noise that would disturb a filter's solution as much. */
  public double deviationUnder(Filter filter) {
    double[] passed =
        Vectors.of(
            noise.length,
            b ->
                groups.get(b).count()
                    * amplification[b]
                    * Math.pow(filter.kept(groups.get(b).gain()), 2));
    double total = Arrays.stream(passed).sum();
    return Math.sqrt(total > 0 ? Vectors.dot(passed, anyNoise) / total : anyNoise[0]);
  }
}
