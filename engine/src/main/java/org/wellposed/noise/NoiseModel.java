package org.wellposed.noise;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Lazy;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Convolution;
import org.wellposed.signal.Grid;
import org.wellposed.solver.Family;
import org.wellposed.solver.Filter;
import org.wellposed.solver.Range;
import org.wellposed.solver.Spectrum;

/**
 * What the data say of their own noise, under every penalty and method. It is read from the
 * linearized problem, once, when it is first asked for.
 */
@Internal
public final class NoiseModel {
  /** How far below and above all gains the best alpha may lie. */
  private static final double BELOW = 1e8;

  private static final double ABOVE = 100;

  /** For outliers: the least share of hidden modes, and by how much a closer fit lowers alpha. */
  private static final double HIDDEN = 0.15;

  private static final double CLOSER = 30;
  private static final int RIM = 2;

  /** In deviations, which the outliers themselves have raised. */
  private static final double OUTLYING = 2.5;

  private final List<Objective> channels;
  private final Lazy<Family> linear;
  private final Lazy<Posterior> posterior = new Lazy<>(this::infer);
  private final Lazy<Double> alpha = new Lazy<>(this::findAlpha);
  private final Lazy<int[]> outliers = new Lazy<>(this::findOutliers);

  /** The alphas of whose solutions the posterior can speak. */
  private Range range = new Range(1, 1);

  private boolean isEstimated;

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
    return posterior.get();
  }

  /** The alpha of the least expected error in the linearized problem. */
  public double alpha() {
    return alpha.get();
  }

  /**
   * The data that lie far from the others in a way that no solution could, as indices into a channel of so many points. What a much closer fit takes up was signal, and under a kernel that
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
    int[] still = Outliers.of(linear().at(range.clamp(alpha() / CLOSER)).residual(), grid);
    // Other kernels than blurs are discretizations, which err most at their ends.
    int rim = channels.get(0).kernel() instanceof Convolution ? 0 : RIM;
    double least = OUTLYING * posterior().deviation();
    return Arrays.stream(standing)
        .filter(i -> Arrays.binarySearch(still, i) >= 0 && Math.abs(observed[i]) > least)
        .filter(i -> i >= rim && i < observed.length - rim)
        .toArray();
  }

  /** The deviation of the white noise that would disturb the best linear solution as much. */
  public double effectiveDeviation() {
    return posterior().deviationUnder(new Filter.Tikhonov(alpha()));
  }

  private double findAlpha() {
    Posterior known = posterior();
    return range.minimum(alpha -> known.expectedError(new Filter.Tikhonov(alpha)));
  }

  /** Whether anything has asked for the posterior, which then costs no more. */
  public boolean isEstimated() {
    return isEstimated;
  }

  private Posterior infer() {
    isEstimated = true;
    List<Objective> squared = channels.stream().map(Objective::linearized).toList();
    Ranking ranking = Ranking.of(squared);
    Family family = linear();
    Optional<Spectrum> known = Family.spectrum(family);
    if (known.isEmpty() && Periodogram.suits(squared.get(0), ranking)) {
      range = family.range().widened(ABOVE, ABOVE);
      return new Posterior(Periodogram.of(squared, ranking), ranking);
    }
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
    return new Posterior(
        groups.isEmpty() ? List.of(new ModeGroup(0.5, 0.5, 1, 0, 0)) : groups, ranking);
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
