package org.wellposed.solver.transform;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Parallel;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Modes;
import org.wellposed.operator.Multiplier;
import org.wellposed.operator.Operator;
import org.wellposed.solver.Diagonalization;
import org.wellposed.solver.Filter;
import org.wellposed.solver.Spectrum;
import org.wellposed.solver.Uniqueness;

/**
 * A blur and a penalty that one fast transform makes diagonal, under constant weights. A solution
 * costs one transform and is exact. The norms that rules scan come from {@link SpectrumBins}.
 */
@Internal
public final class FastTransform implements Diagonalization {
  private static final int GRAIN = 1 << 15;

  private final Modes basis;
  private final double weight;
  private final Operator penalty;
  private final double[] gains;

  /** W g in the blur's left singular vectors. */
  private final double[] coefficients;

  private @Nullable Spectrum spectrum;

  private FastTransform(Objective objective, Modes basis, double weight) {
    this.basis = basis;
    this.weight = weight;
    penalty = objective.penaltyOperator();
    double[] singular = basis.singularValues();
    gains = basis.squaresOf(penalty).orElseThrow();
    Uniqueness.requireUsableScale(weight * Vectors.maxAbs(singular));
    if (singular[0] == 0 && gains[0] == 0) {
      throw Uniqueness.ignoring("constants");
    }
    Parallel.forRange(
        gains.length,
        GRAIN,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            gains[i] = (weight * singular[i]) * (weight * singular[i]) / gains[i];
          }
        });
    coefficients = new double[gains.length];
    basis.project(objective.weightedData(), coefficients);
  }

  /** Empty unless a transform diagonalizes this quadratic objective, but for its box. */
  public static Optional<Diagonalization> of(Objective objective) {
    double[] weights = objective.misfit().weights();
    double weight = weights == null ? 1 : weights[0];
    return objective.kernel() instanceof Convolution blur
            && objective.misfit().isEven()
            && blur.hasExactModes()
            && blur.modes().diagonalizes(objective.penaltyOperator())
        ? Optional.of(new FastTransform(objective, blur.modes(), weight))
        : Optional.empty();
  }

  @Override
  public Spectrum spectrum() {
    if (spectrum == null) {
      spectrum = SpectrumBins.of(gains, coefficients);
    }
    return spectrum;
  }

  @Override
  public Spectrum exactSpectrum() {
    double[] counts = Vectors.of(gains.length, i -> 1);
    return new Spectrum(gains, Vectors.times(coefficients, coefficients), counts, 0);
  }

  @Override
  public String description() {
    return "diagonal in the " + basis;
  }

  @Override
  public double[] solution(Filter share) {
    double[] values = filter(share);
    Parallel.forRange(
        values.length,
        GRAIN,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            values[i] *= coefficients[i];
          }
        });
    basis.transform().inverse(values, values);
    return values;
  }

  @Override
  public double[] residual(Filter share) {
    double[] values = new double[gains.length];
    Parallel.forRange(
        values.length,
        GRAIN,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            values[i] = share.dropped(gains[i]) * coefficients[i];
          }
        });
    basis.combine(values);
    return values;
  }

  @Override
  public double[] standardError(Filter share) {
    double[] filter = filter(share);
    double[] variances = basis.diagonalOf(Vectors.times(filter, filter));
    return Vectors.of(filter.length, i -> Math.sqrt(Math.max(0, variances[i])));
  }

  @Override
  public long lost() {
    return Arrays.stream(gains).filter(gain -> gain == 0).count();
  }

  @Override
  public Operator reweightedPenalty(DoubleUnaryOperator weightOfGain) {
    double[] factors = basis.squaresOf(penalty).orElseThrow();
    Arrays.setAll(
        factors,
        i -> factors[i] == 0 ? 0 : Math.sqrt(factors[i] * weightOfGain.applyAsDouble(gains[i])));
    return new Multiplier(basis, factors);
  }

  /** What each coefficient of the data is multiplied by. */
  private double[] filter(Filter share) {
    double[] singular = basis.singularValues();
    double[] filter = new double[gains.length];
    Parallel.forRange(
        filter.length,
        GRAIN,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            filter[i] = gains[i] == 0 ? 0 : share.kept(gains[i]) / (weight * singular[i]);
          }
        });
    return filter;
  }
}
