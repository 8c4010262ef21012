package org.wellposed.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wellposed.linalg.Parallel;
import org.wellposed.linalg.Vectors;

/**
 * The explanations of the data's power, mode by mode, as signal plus noise, each with its marginal
 * likelihood. The signal's power is level * passed^source / frequency^decay: what the kernel passes
 * of a solution with a power-law spectrum, under a source condition. The noise has one of the
 * {@link Colour}s, and its size is profiled out. scripts/bench/auto.kts has the problems on which
 * the grids and priors were chosen.
 */
final class Hypotheses {
  private static final double[] SOURCES = {1, 1.25, 1.6};
  private static final double[] DECAYS = {0, 1, 2, 3, 4, 6, 8, 11};

  /** A decay below this is less likely, by a factor of exp(-{@link #RARITY}) a unit. */
  private static final double USUAL_DECAY = 2;

  private static final double RARITY = 2;

  /** In log level: the grid, and how far it reaches beyond all signal and beyond all noise. */
  private static final double STEP = 0.6;

  private static final double BEYOND_SIGNAL = 4;
  private static final double BEYOND_NOISE = 12;

  /**
   * How far the log of a group's true power may stray from a hypothesis: if it is signal, if it is
   * noise, and for each unit of log by which a rough colour has faded there. Without it, very many
   * modes would reject every hypothesis, and choose among them for the wrong reasons.
   */
  private static final double SIGNAL_SLACK = 0.3;

  private static final double NOISE_SLACK = 0.05;
  private static final double FADING_SLACK = 0.15;

  /** Steps of the level that a first scan takes at once. */
  private static final int STRIDE = 5;

  /** Twice the log of the odds beyond which a hypothesis is dropped. */
  private static final double NEGLIGIBLE = 14;

  /**
   * One explanation.
   *
   * @param loss -2 log of its posterior probability, but for a constant
   * @param variance that of the noise at the frequency 0, in units of {@link #unit}
   * @param ratios for each group, the power of the signal over that of the noise
   */
  record Hypothesis(double loss, Colour colour, double variance, double[] ratios) {}

  /** The greatest power of any group. */
  final double unit;

  private final List<ModeGroup> groups;
  private final Ranking ranking;
  private final double[] powers;
  private final double[] spreads;
  private final double[] logPassed;

  Hypotheses(List<ModeGroup> groups, Ranking ranking) {
    this.groups = groups;
    this.ranking = ranking;
    unit = groups.stream().mapToDouble(ModeGroup::power).reduce(Double.MIN_NORMAL, Math::max);
    powers = each(group -> Math.max(group.power() / unit, 1e-34));
    spreads = each(group -> 2 / group.count());
    logPassed = each(group -> ranking.logPassed(group.gain(), group.slower()));
  }

  private double[] each(ToDoubleFunction<ModeGroup> part) {
    return groups.stream().mapToDouble(part).toArray();
  }

  /** A colour's power in each group. */
  double[] shape(Colour colour) {
    return each(group -> colour.power(ranking.frequency(group.slower())));
  }

  /** Those that are not negligible beside the best. */
  List<Hypothesis> plausible() {
    List<Scan> scans = new ArrayList<>();
    List<Colour> colours = Colour.ALL.stream().filter(this::differsFromSignal).toList();
    List<Shape> shapes = colours.stream().map(this::withSlack).toList();
    for (double source : SOURCES) {
      for (double decay : DECAYS) {
        Signals signals = signals(source, decay);
        shapes.forEach(shape -> scans.add(new Scan(signals, shape)));
      }
    }
    Parallel.forRange(
        scans.size(), 16, (from, to) -> scans.subList(from, to).forEach(Scan::findLeast));
    double limit = scans.stream().mapToDouble(scan -> scan.least).min().orElseThrow() + NEGLIGIBLE;
    return scans.stream().flatMap(scan -> scan.below(limit).stream()).toList();
  }

  /**
   * Noise that fades as fast as the kernel's gains cannot be told from signal, and counts as that.
   * A colour may fade a third as far, in logs, over nine tenths of the modes. Where frequencies are
   * known, it may also show in the dips of a blur.
   */
  private boolean differsFromSignal(Colour colour) {
    int far = 0;
    while (far < powers.length - 1
        && groups.get(far + 1).gain() > 0
        && groups.get(far).below() < 0.9 * ranking.size()) {
      far++;
    }
    double[] shape = shape(colour);
    double inDips =
        IntStream.range(0, shape.length)
            .filter(b -> groups.get(b).slower() != groups.get(b).below())
            .filter(b -> Math.log(shape[0] / shape[b]) + 3 < logPassed[0] - logPassed[b])
            .mapToDouble(b -> groups.get(b).count())
            .sum();
    return colour.equals(Colour.WHITE)
        || inDips > 0.1 * ranking.size()
        || 3 * Math.log(shape[0] / shape[far]) < logPassed[0] - logPassed[far];
  }

  private record Shape(Colour colour, double[] powers, double[] slacks) {}

  private Shape withSlack(Colour colour) {
    double[] shape = shape(colour);
    double slack = colour.isRough() ? FADING_SLACK : 0;
    return new Shape(
        colour,
        shape,
        Vectors.of(shape.length, b -> NOISE_SLACK + slack * Math.log(shape[0] / shape[b])));
  }

  /** The signal's power in each group at the first of so many levels, and its prior's loss. */
  private record Signals(double[] powers, int levels, double loss) {}

  private Signals signals(double source, double decay) {
    double[] logs =
        Vectors.of(
            powers.length,
            b -> source * logPassed[b] - decay * ranking.logRoughness(groups.get(b).slower()));
    double top = Arrays.stream(logs).filter(Double::isFinite).max().orElse(0);
    double bottom = Arrays.stream(logs).filter(Double::isFinite).min().orElse(0);
    return new Signals(
        Vectors.of(logs.length, b -> Math.exp(logs[b] - top - BEYOND_SIGNAL)),
        (int) ((BEYOND_SIGNAL + Math.min(top - bottom + BEYOND_NOISE, 90)) / STEP),
        2 * RARITY * Math.max(0, USUAL_DECAY - decay));
  }

  /** One shape of the signal and one of the noise, at all levels of the one over the other. */
  private final class Scan {
    private final Signals signals;
    private final Shape noise;
    private final double[] losses;
    private final double[] variances;
    private double least = Double.POSITIVE_INFINITY;

    Scan(Signals signals, Shape noise) {
      this.signals = signals;
      this.noise = noise;
      losses = new double[signals.levels];
      variances = new double[signals.levels];
      Arrays.fill(losses, Double.NaN);
    }

    void findLeast() {
      int best = 0;
      boolean white = noise.colour.equals(Colour.WHITE);
      for (int level = 0; level < losses.length; level += STRIDE) {
        best = loss(level) < loss(best) ? level : best;
        if (!white && loss(level) > loss(best) + 2 * NEGLIGIBLE) {
          break;
        }
      }
      for (int way = -1; way <= 1; way += 2) {
        while (loss(best + way) < loss(best)) {
          best += way;
        }
      }
      least = loss(best);
    }

    /** The levels whose loss is below a limit, found from those that are known to be. */
    List<Hypothesis> below(double limit) {
      List<Hypothesis> found = new ArrayList<>();
      for (int level = 0; least < limit && level < losses.length; level++) {
        if (losses[level] < limit) {
          while (loss(level - 1) < limit) {
            level--;
          }
          for (; loss(level) < limit; level++) {
            double factor = Math.exp(STEP * level);
            double[] ratios =
                Vectors.of(powers.length, b -> factor * signals.powers[b] / noise.powers[b]);
            found.add(new Hypothesis(losses[level], noise.colour, variances[level], ratios));
          }
        }
      }
      return found;
    }

    private double loss(int level) {
      if (level < 0 || level >= losses.length) {
        return Double.POSITIVE_INFINITY;
      }
      if (Double.isNaN(losses[level])) {
        evaluate(level);
      }
      return losses[level];
    }

    /** Each group's power has a gamma distribution, whose shape allows for the slack. */
    private void evaluate(int level) {
      double factor = Math.exp(STEP * level);
      double shapes = 0;
      double excess = 0;
      double logs = 0;
      double product = 1;
      for (int b = 0; b < powers.length; b++) {
        double signal = factor * signals.powers[b];
        double inverse = 1 / (signal + noise.powers[b]);
        double ofSignal = SIGNAL_SLACK * signal * inverse;
        double ofNoise = noise.slacks[b] * noise.powers[b] * inverse;
        double spread = spreads[b] + ofSignal * ofSignal + ofNoise * ofNoise;
        double shape = 1 / spread;
        double ratio = powers[b] * inverse;
        shapes += shape;
        excess += shape * ratio;
        logs -= 2 * shape * Math.log(ratio);
        product *= spread;
        if (b % 16 == 15) {
          logs += Math.log(product);
          product = 1;
        }
      }
      variances[level] = excess / shapes;
      losses[level] =
          2 * shapes * Math.log(variances[level])
              + logs
              + Math.log(product)
              + signals.loss
              - 2 * Math.log(noise.colour.prior());
    }
  }
}
