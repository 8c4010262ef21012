package org.wellposed.objective;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;
import org.wellposed.signal.Statistics;

/**
 * Twice the sum of w^2 (m - g + g log(g / m)), for counts g and their means m. A count of 0 stands
 * for a tiny one, which is a logarithmic barrier that keeps m positive. Far below that, the
 * deviance goes on as a steep parabola, so that it is finite for every model.
 *
 * @param data the counts less the offset
 * @param offset the part of the means that is known, and that the model does not hold
 * @param unit the least positive count
 * @param softness the tiny count, in that unit
 */
@Internal
public record PoissonDeviance(
    double[] data, double @Nullable [] weights, double[] offset, double unit, double softness)
    implements Misfit {
  private static final double LEAST_SOFTNESS = 1e-8;

  /** Where the parabola begins, as a share of the tiny count. */
  private static final double FLOOR = 1e-3;

  /** For counts and the known part of their means. */
  public static PoissonDeviance of(double[] counts, double @Nullable [] weights, double[] offset) {
    return new PoissonDeviance(
        Vectors.minus(counts, offset), weights, offset, unit(counts), LEAST_SOFTNESS);
  }

  /** The least positive count, where that is more than the rounding of simulated data. */
  public static double unit(double[] counts) {
    double rounding = 1e-9 * Vectors.maxAbs(counts);
    return Arrays.stream(counts).filter(count -> count > rounding).min().orElse(1);
  }

  private double count(int i) {
    return Math.max(data[i] + offset[i], softness * unit);
  }

  /** The mean, but no less than where the parabola begins. */
  private double mean(double[] model, int i) {
    return Math.max(model[i] + offset[i], FLOOR * softness * unit);
  }

  /** The signed roots of each point's deviance. */
  public double[] devianceResiduals(double[] model) {
    return Vectors.of(
        model.length,
        i -> {
          double g = count(i);
          double m = mean(model, i);
          double below = model[i] + offset[i] - m;
          double deviance = 2 * (m - g + g * Math.log(g / m)) + below * (below + 2 * (m - g)) / m;
          return Math.copySign(Math.sqrt(squaredWeight(i) * Math.max(0, deviance)), g - m);
        });
  }

  /** The points at which something was counted, though the model leaves next to no chance of it. */
  public int[] impossible(double[] model) {
    return IntStream.range(0, model.length)
        .filter(
            i -> squaredWeight(i) > 0 && count(i) >= unit && mean(model, i) < LEAST_SOFTNESS * unit)
        .toArray();
  }

  @Override
  public double value(double[] model) {
    return Vectors.squaredNorm(devianceResiduals(model));
  }

  @Override
  public void proximal(double[] v, double step, double[] z) {
    for (int i = 0; i < v.length; i++) {
      double pull = 2 * step * squaredWeight(i);
      double half = (v[i] + offset[i] - pull) / 2;
      double root = Math.sqrt(half * half + pull * count(i));
      z[i] =
          pull == 0 ? v[i] : (half > 0 ? half + root : pull * count(i) / (root - half)) - offset[i];
    }
  }

  @Override
  public double squareWeight(double size) {
    double[] squares = Vectors.of(data.length, this::squaredWeight);
    double mean =
        Vectors.dot(squares, Vectors.of(data.length, this::count)) / Arrays.stream(squares).sum();
    return Statistics.mean(squares) / Math.max(mean, unit / data.length);
  }

  @Override
  public double[] descent(double[] model) {
    return Vectors.of(
        model.length, i -> squaredWeight(i) * (count(i) - model[i] - offset[i]) / mean(model, i));
  }

  @Override
  public double[] curvature(double[] model, double damping) {
    return Vectors.of(
        model.length,
        i -> {
          double m = mean(model, i);
          return squaredWeight(i)
              / m
              * (model[i] + offset[i] < m ? 1 : Math.max(damping, count(i) / m));
        });
  }

  @Override
  public double[] start() {
    return Vectors.of(data.length, i -> Math.max(data[i], unit - offset[i]));
  }

  @Override
  public Misfit softened(double other) {
    return other <= softness ? this : new PoissonDeviance(data, weights, offset, unit, other);
  }

  @Override
  public Misfit with(double[] otherData, double @Nullable [] otherWeights) {
    return new PoissonDeviance(otherData, otherWeights, offset, unit, softness);
  }

  @Override
  public Misfit rearranged(UnaryOperator<double[]> place) {
    return new PoissonDeviance(
        place.apply(data),
        place.apply(weigh(Vectors.of(data.length, i -> 1))),
        place.apply(offset),
        unit,
        softness);
  }
}
