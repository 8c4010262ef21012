package org.wellposed.noise;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Lazy;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.LeastSquares;
import org.wellposed.objective.Objective;
import org.wellposed.objective.Term;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Difference;
import org.wellposed.operator.Identity;
import org.wellposed.signal.Grid;
import org.wellposed.solver.Family;
import org.wellposed.solver.Filter;
import org.wellposed.solver.Fit;
import org.wellposed.solver.Plan;
import org.wellposed.solver.Range;
import org.wellposed.solver.Spectrum;

/**
 * What the data say of their own noise, under every penalty and method. It is read from the
 * linearized problem, once, when it is first asked for.
 */
@Internal
public final class NoiseModel {
  /**
   * Times the root of the freedom: what a few modes may add by chance to how well a fit predicts.
   */
  public static final double MARGIN = 7;

  /** How far below and above all gains the best alpha may lie. */
  private static final double BELOW = 1e8;

  private static final double ABOVE = 100;

  /** For outliers: the least share of hidden modes, and by how much a closer fit lowers alpha. */
  private static final double HIDDEN = 0.15;

  private static final double CLOSER = 30;
  private static final int RIM = 2;

  /** The correlation of neighbours from which a residual that gathers in one place is a bump. */
  private static final double BUMPY = 0.3;

  /**
   * Where the mean is small, so many counts more are no accident, though fewer are many deviations.
   */
  private static final double FEW_COUNTS = 15;

  /** The factor in the variance beyond which the weights and the data disagree. */
  private static final double MISSTATED = 2;

  /** In deviations, which the outliers themselves have raised. */
  private static final double OUTLYING = 2.5;

  private final List<Objective> channels;
  private final Lazy<Family> linear;
  private final Lazy<Inference> inference = new Lazy<>(this::infer);
  private final Lazy<Double> alpha = new Lazy<>(this::findAlpha);
  private final Lazy<int[]> outliers = new Lazy<>(this::findOutliers);

  private final Lazy<Double> unevenness = new Lazy<>(this::findUnevenness);
  private boolean isEstimated;

  /** The range has the alphas of whose solutions the posterior can speak. */
  private record Inference(Posterior posterior, Range range, @Nullable StatedNoise stated) {}

  /** For one objective a channel, with the means to get their linearized family. */
  public NoiseModel(List<Objective> channels, Supplier<Family> linear) {
    this.channels = channels;
    this.linear = new Lazy<>(linear);
  }

  /** The number of data values that are not masked. */
  public int observations() {
    return channels.stream().mapToInt(Objective::observations).sum();
  }

  /** The family of the linearized problem, which separates the noise from the signal. */
  public Family linear() {
    return linear.get();
  }

  /** The level and the colour of the noise, and the signal beside it. */
  public Posterior posterior() {
    return inference.get().posterior;
  }

  /** The variance that the weights state, where the model rests on it. */
  public OptionalDouble statedVariance() {
    StatedNoise stated = inference.get().stated;
    return stated == null ? OptionalDouble.empty() : OptionalDouble.of(stated.variance());
  }

  /** The alpha of the least expected error in the linearized problem. */
  public double alpha() {
    return alpha.get();
  }

  /**
   * The data that lie far from the others in a way that no solution could, as indices into a
   * channel of so many points. What a much closer fit takes up was signal, and under a kernel that
   * hides few modes, anything could be.
   */
  public int[] outliers(int points) {
    return Arrays.stream(outliers.get()).map(i -> i % points).distinct().sorted().toArray();
  }

  private int[] findOutliers() {
    Grid grid = channels.get(0).dataGrid();
    if (posterior().hiddenShare() < HIDDEN || !posterior().isNoiseKnown()) {
      return new int[0];
    }
    double[] observed = linear().at(alpha()).residual();
    int[] standing = Outliers.of(observed, grid);
    if (standing.length == 0) {
      return standing;
    }
    int[] still =
        Outliers.of(linear().at(inference.get().range.clamp(alpha() / CLOSER)).residual(), grid);
    // Other kernels than blurs are discretizations, which err most at their ends.
    int rim = channels.get(0).kernel() instanceof Convolution ? 0 : RIM;
    double least = OUTLYING * posterior().deviation();
    return Arrays.stream(standing)
        .filter(i -> Arrays.binarySearch(still, i) >= 0 && Math.abs(observed[i]) > least)
        .filter(
            i ->
                Math.pow(observed[i] / (FEW_COUNTS * countVariance()), 2)
                    > channels.get(i / grid.size()).misfit().squaredWeight(i % grid.size()))
        .filter(i -> i >= rim && i < observed.length - rim)
        .toArray();
  }

  /**
   * How many times the mean variance the noise has where it gathers, as in the bright parts of
   * unweighted counts. It is 1 for even noise, and for a smooth bump, which is signal.
   */
  public double unevenness() {
    return unevenness.get();
  }

  private double findUnevenness() {
    double[] residual = linear().at(alpha()).residual();
    return statedVariance().isPresent() || isBump(residual)
        ? 1
        : Whiteness.unevenness(residual, observations());
  }

  /** The deviation of the white noise that would disturb the best linear solution as much. */
  public double effectiveDeviation() {
    return posterior().deviationUnder(new Filter.Tikhonov(alpha()));
  }

  private double findAlpha() {
    Inference known = inference.get();
    return known.stated != null ? known.stated.alpha() : bestAlpha(known.posterior, known.range);
  }

  private static double bestAlpha(Posterior posterior, Range range) {
    return range.minimum(alpha -> posterior.expectedError(new Filter.Tikhonov(alpha)));
  }

  /** Whether anything has asked for the posterior, which then costs no more. */
  public boolean isEstimated() {
    return isEstimated;
  }

  private Inference infer() {
    isEstimated = true;
    List<Objective> squared = channels.stream().map(Objective::linearized).toList();
    Ranking ranking = Ranking.of(squared);
    Family family = linear();
    Optional<Spectrum> known = Family.spectrum(family);
    if (known.isEmpty() && Periodogram.suits(squared.get(0), ranking)) {
      return inferred(
          Periodogram.of(squared, ranking), ranking, family.range().widened(ABOVE, ABOVE));
    }
    Range range;
    Spectrum spectrum;
    DoubleSupplier rough;
    if (known.isPresent()) {
      spectrum = known.orElseThrow();
      range = family.range().widened(BELOW, ABOVE);
      rough = () -> leavingOnlyTheRest(spectrum);
    } else {
      ImpliedSpectrum implied = new ImpliedSpectrum(family, ranking);
      spectrum = implied.spectrum();
      range = new Range(implied.lastAlpha(), ABOVE * family.range().upper());
      rough = implied::lastAlpha;
    }
    List<ModeGroup> groups =
        ModeGroup.of(spectrum, ranking, () -> family.at(rough.getAsDouble()).residual());
    // With no more data than the penalty ignores, nothing is left to learn from.
    return inferred(
        groups.isEmpty() ? List.of(new ModeGroup(0.5, 0.5, 1, 0, 0)) : groups, ranking, range);
  }

  /**
   * The noise of counts is as they state it. Else the hypotheses hold, unless their fit refutes
   * them.
   */
  private Inference inferred(List<ModeGroup> groups, Ranking ranking, Range range) {
    if (countVariance() > 0) {
      StatedNoise stated = StatedNoise.of(linear(), observations(), countVariance());
      return new Inference(new Posterior(groups, ranking, stated), range, stated);
    }
    Posterior learnt = new Posterior(groups, ranking, null);
    StatedNoise stated = secondOpinion(() -> linear().at(bestAlpha(learnt, range))).orElse(null);
    return new Inference(
        stated == null ? learnt : new Posterior(groups, ranking, stated), range, stated);
  }

  /**
   * Under uneven weights, or a kernel that sees some places faintly, modes differ by their place
   * and not only by their frequency. A fit may then leave signal for noise. That shows against the
   * weights, or on a line as a smooth bump that a smoothing penalty takes up.
   */
  private Optional<StatedNoise> secondOpinion(Supplier<Fit> learnt) {
    Objective first = channels.get(0);
    boolean weighted = first.misfit().variesWidely();
    int n = first.grid().size();
    boolean plain =
        first.grid().rows() == 1
            && n > 8
            && first.kernel().isDense()
            && first.penaltyOperator() instanceof Identity;
    if (!weighted && !plain) {
      return Optional.empty();
    }
    Fit fit = learnt.get();
    double left = Math.pow(fit.residualNorm(), 2) / observations();
    Optional<StatedNoise> stated = Optional.empty();
    if (weighted && left > MISSTATED) {
      stated =
          Optional.of(StatedNoise.of(linear(), observations(), 1))
              .filter(
                  noise ->
                      noise.variance() < MISSTATED
                          && linear().at(noise.alpha()).degreesOfFreedom() < observations() / 2.0);
    } else if (plain && isBump(fit.residual())) {
      List<Term> smooth =
          List.of(
              Term.squared(new Difference(1, n, 2)),
              Term.squared(new Identity(n)).times(Math.pow(n, -4)));
      List<Objective> others =
          channels.stream().map(channel -> channel.linearized().with(smooth, null)).toList();
      Posterior other =
          new NoiseModel(others, () -> Plan.prepare(others, new Workspace())).posterior();
      stated =
          Optional.of(StatedNoise.of(linear(), observations(), Math.pow(other.deviation(), 2)));
    }
    return stated.filter(noise -> left > MISSTATED * noise.variance());
  }

  private boolean isBump(double[] residual) {
    return Whiteness.correlation(residual) > BUMPY
        && Whiteness.unevenness(residual, observations()) > 2;
  }

  private double countVariance() {
    return channels.get(0).misfit() instanceof LeastSquares squares ? squares.countVariance() : 0;
  }

  /** The largest alpha whose residual is, point for point, little more than what no mode holds. */
  private double leavingOnlyTheRest(Spectrum spectrum) {
    double rest =
        spectrum.unreachable() / (observations() - Arrays.stream(spectrum.counts()).sum());
    for (double each : spectrum.range().coarse()) {
      Filter filter = new Filter.Tikhonov(each);
      double left = observations() - spectrum.degreesOfFreedom(filter);
      if (Math.pow(spectrum.residualNorm(filter), 2) <= 1.2 * rest * left) {
        return each;
      }
    }
    return spectrum.range().lower();
  }
}
