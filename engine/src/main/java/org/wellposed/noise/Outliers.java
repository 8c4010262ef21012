package org.wellposed.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Statistics;

/** Finds the values of a residual that stand out of its noise, alone or in short runs. */
@Internal
public final class Outliers {
  /** The median magnitude of normal noise. */
  private static final double MEDIAN = 0.6745;

  /** Their least share of the residual's energy. Less does no harm, as single counts do not. */
  private static final double LEAST_SHARE = 0.05;

  /** Within this many points lie the ends of a run, and within four times that its own noise. */
  private static final int NEAR = 4;

  private static final int SAMPLE = 4096;

  private final double[] residual;
  private final Grid grid;

  /** In deviations: three more than the largest of so many normal values. */
  private final double limit;

  private Outliers(double[] residual, Grid grid) {
    this.residual = residual;
    this.grid = grid;
    limit = Math.sqrt(2 * Math.log(residual.length)) + 3;
  }

  /** Their indices in a residual that holds one channel after the other. */
  public static int[] of(double[] residual, Grid grid) {
    return new Outliers(residual, grid).find();
  }

  private int[] find() {
    int stride = residual.length / SAMPLE | 1;
    double least =
        limit * deviation(Vectors.of(residual.length / stride, k -> residual[k * stride]));
    if (least == 0 || !(Vectors.maxAbs(residual) > least)) {
      return new int[0];
    }
    int[] found =
        IntStream.range(0, residual.length)
            .filter(i -> Math.abs(residual[i]) > least && isPeak(i) && isAbrupt(i))
            .toArray();
    double energy = Vectors.squaredNorm(Vectors.of(found.length, k -> residual[found[k]]));
    return energy > LEAST_SHARE * Vectors.squaredNorm(residual) ? found : new int[0];
  }

  /** The deviation of normal noise, from the median magnitude of the values that are not masked. */
  public static double deviation(double[] sample) {
    double[] sizes = Arrays.stream(sample).map(Math::abs).filter(v -> v > 0).toArray();
    return sizes.length == 0 ? 0 : Statistics.quantile(sizes, 0.5) / MEDIAN;
  }

  /** A fit bends toward an outlier, which leaves lesser residuals of the other sign around it. */
  private boolean isPeak(int i) {
    int reach = (grid.rows() > 1 ? 2 : 4) * NEAR;
    int row = i % grid.size() / grid.columns();
    for (int down = Math.max(-reach, -row);
        down <= Math.min(reach, grid.rows() - 1 - row);
        down++) {
      for (int j : alongRow(i + down * grid.columns(), reach).toArray()) {
        if (Math.abs(residual[j])
            > (residual[j] * residual[i] > 0 ? 3 : 1) * Math.abs(residual[i])) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Whether a step nearby is far larger than the steps around it, as that of uneven noise is not.
   */
  private boolean isAbrupt(int i) {
    return Vectors.maxAbs(steps(i, NEAR)) > limit / Math.sqrt(2) * deviation(steps(i, 4 * NEAR));
  }

  private double[] steps(int i, int reach) {
    return alongRow(i, reach).skip(1).mapToDouble(j -> residual[j] - residual[j - 1]).toArray();
  }

  private IntStream alongRow(int i, int reach) {
    int column = i % grid.columns();
    return IntStream.rangeClosed(
        i - Math.min(reach, column), i + Math.min(reach, grid.columns() - 1 - column));
  }
}
