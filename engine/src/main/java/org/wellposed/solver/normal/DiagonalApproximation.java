package org.wellposed.solver.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.TraceEstimator;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Ends;
import org.wellposed.operator.GridLaplacian;
import org.wellposed.operator.Modes;
import org.wellposed.operator.Operator;
import org.wellposed.operator.Psf;
import org.wellposed.operator.RowScaled;
import org.wellposed.signal.Grid;
import org.wellposed.solver.Range;

/**
 * Stand-ins for each A'A that one fast transform diagonalizes: a stencil's own symbol where there
 * is one, and else a sampled estimate of the diagonal in the transform's basis.
 *
 * @param squares the eigenvalues that stand for each A'A, the kernel's first
 * @param isExact whether they are the operators' own
 */
@Internal
public record DiagonalApproximation(Modes modes, List<double[]> squares, boolean isExact) {
  private static final int SAMPLES = 4;

  /** A penalty's eigenvalue below this share of the largest is rounding. */
  private static final double BLIND = 1e-28;

  /** A graph's product sums over millions of points, and gathers far more rounding. */
  private static final double BLIND_IF_SAMPLED = 1e-21;

  /** In the Fourier transform where the ends are neighbours, and else in the cosine transform. */
  static DiagonalApproximation of(Grid grid, List<Operator> operators) {
    Operator kernel =
        operators.get(0) instanceof RowScaled weighted ? weighted.inner() : operators.get(0);
    boolean periodic =
        operators.stream().anyMatch(a -> a instanceof GridLaplacian l && l.ends() == Ends.PERIODIC);
    Modes modes =
        kernel instanceof Convolution blur
            ? blur.modes()
            : Modes.of(
                Psf.of(1, 1, new double[] {1}, 0, 0),
                grid.rows(),
                grid.columns(),
                periodic ? Ends.PERIODIC : Ends.NEUMANN);
    List<double[]> squares = new ArrayList<>();
    for (Operator operator : operators) {
      Optional<double[]> known = modes.squaresOf(operator);
      double[] values = known.orElseGet(() -> sampled(operator, grid, modes));
      squares.add(known.isPresent() || squares.isEmpty() ? values : withoutRounding(values));
    }
    return new DiagonalApproximation(
        modes, squares, operators.stream().allMatch(modes::diagonalizes));
  }

  private static double[] withoutRounding(double[] samples) {
    double blind = BLIND_IF_SAMPLED * Vectors.maxAbs(samples);
    return Vectors.of(samples.length, k -> samples[k] > blind ? samples[k] : 0);
  }

  private static double[] sampled(Operator operator, Grid grid, Modes modes) {
    Grid results = operator.rows() == grid.size() ? grid : Grid.line(operator.rows());
    List<double[]> probes = TraceEstimator.probes(results.rows(), results.columns(), SAMPLES);
    double[] squares = new double[grid.size()];
    for (double[] probe : probes) {
      double[] response = operator.adjointTimes(probe);
      modes.transform().forward(response, response);
      Arrays.setAll(squares, k -> squares[k] + response[k] * response[k]);
    }
    return smoothed(squares, grid, modes.ends() == Ends.PERIODIC);
  }

  /** Means over bins that widen with the frequency, in which a mode meets its mirror image. */
  private static double[] smoothed(double[] squares, Grid grid, boolean periodic) {
    int[] down = bins(grid.rows(), periodic, 4);
    int[] across = bins(grid.columns(), periodic, grid.rows() == 1 ? 12 : 4);
    int width = Arrays.stream(across).max().orElseThrow() + 1;
    double[] sums = new double[width * (Arrays.stream(down).max().orElseThrow() + 1)];
    double[] counts = new double[sums.length];
    for (int i = 0; i < squares.length; i++) {
      int bin = down[i / across.length] * width + across[i % across.length];
      sums[bin] += squares[i];
      counts[bin]++;
    }
    return Vectors.of(
        squares.length,
        i -> {
          int bin = down[i / across.length] * width + across[i % across.length];
          return sums[bin] / counts[bin];
        });
  }

  /** Each frequency's bin; a bin spans 1 / fineness of its frequency, within limits. */
  private static int[] bins(int size, boolean periodic, int fineness) {
    int[] bins = new int[size];
    int widest = Math.max(2 * fineness, size / (4 * fineness * fineness));
    for (int k = 0, bin = 0; k < size; bin++) {
      int end = Math.min(size, k + Math.max(1, Math.min(widest, k / fineness)));
      Arrays.fill(bins, k, end, bin);
      k = end;
    }
    for (int k = size / 2 + 1; periodic && k < size; k++) {
      bins[k] = bins[size - k];
    }
    return bins;
  }

  /** The greatest eigenvalue for one operator. */
  public double greatest(int operator) {
    return Vectors.maxAbs(squares.get(operator));
  }

  /** The eigenvalues of the sum of each A'A times a scale, as a new array. */
  public double[] hessian(double... scales) {
    double[] sum = new double[squares.get(0).length];
    for (int i = 0; i < scales.length; i++) {
      Vectors.addScaled(sum, scales[i], squares.get(i));
    }
    return sum;
  }

  /** The alpha at which a penalty's eigenvalues are as large as the kernel's. */
  public double balance(double[] penalty) {
    double roughest = Vectors.maxAbs(penalty);
    return roughest == 0 ? 1 : greatest(0) / roughest;
  }

  /** The least and the greatest ratio of the kernel's to them. */
  public Range gains(double[] penalty) {
    return ratios(squares.get(0), penalty);
  }

  /**
   * The least and the greatest ratio of two sets of eigenvalues, where the penalty is not blind.
   */
  public Range ratios(double[] kernel, double[] penalty) {
    double blind = BLIND * Vectors.maxAbs(penalty);
    double least = Double.POSITIVE_INFINITY;
    double greatest = 0;
    for (int k = 0; k < kernel.length; k++) {
      if (penalty[k] > blind) {
        least = Math.min(least, kernel[k] / penalty[k]);
        greatest = Math.max(greatest, kernel[k] / penalty[k]);
      }
    }
    return greatest == 0 ? new Range(1, 1) : new Range(least, greatest);
  }

  /** Beyond these alphas, one term of the objective drowns in the other's rounding errors. */
  public Range solvable(double[] penalty) {
    return new Range(1e-20 * balance(penalty), 1e26 * balance(penalty));
  }

  /** The gains that can be solved for, with room for the rules to look beyond them. */
  public Range range(double[] penalty) {
    Range gains = gains(penalty);
    Range solvable = solvable(penalty);
    double upper = Math.min(gains.upper(), solvable.upper() / 1e4);
    return new Range(Math.min(upper, Math.max(gains.lower(), 1e4 * solvable.lower())), upper);
  }

  /** The geometric mean of a Hessian's eigenvalues, over the modes that the data decide. */
  public double typical(double[] hessian) {
    double logs = 0;
    double freedom = 0;
    for (int k = 0; k < hessian.length; k++) {
      double share = hessian[k] > 0 ? Math.min(1, squares.get(0)[k] / hessian[k]) : 0;
      logs += share > 0 ? share * Math.log(hessian[k]) : 0;
      freedom += share;
    }
    return freedom > 0 ? Math.exp(logs / freedom) : 1;
  }

  /** Overwrites a Hessian's eigenvalues with those of its inverse. */
  double[] invert(double[] hessian) {
    double least = BLIND * greatest(0);
    Arrays.setAll(hessian, k -> 1 / (hessian[k] + least));
    return hessian;
  }
}
