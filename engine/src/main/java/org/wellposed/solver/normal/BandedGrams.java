package org.wellposed.solver.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.wellposed.linalg.BandMatrix;
import org.wellposed.linalg.ConjugateGradients.Inverse;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Operator;
import org.wellposed.operator.RowScaled;
import org.wellposed.solver.normal.NormalEquations.Weight;

/**
 * Each A'A as a band matrix, read off the operator's responses to combs of impulses. Their Cholesky
 * factor inverts the Hessian whatever the boundary, the weights and the mask.
 *
 * @param order the unknown at each place of the bands. Where the ends are neighbours, it takes
 *     points from both ends in turn
 */
record BandedGrams(List<Operator> operators, List<BandMatrix> bands, int[] order) implements Grams {
  /** A response below this share of its peak is rounding. */
  private static final double ROUNDING = 1e-15;

  /** The bands, if all are narrower than {@code widest} and fit in memory. */
  static Optional<Grams> of(List<Operator> operators, int widest) {
    int n = operators.get(0).columns();
    for (boolean folded : new boolean[] {false, true}) {
      int[] order = new int[n];
      Arrays.setAll(order, i -> !folded ? i : i % 2 == 0 ? i / 2 : n - 1 - i / 2);
      int[] reaches = operators.stream().mapToInt(operator -> reach(operator, order)).toArray();
      int reach = Arrays.stream(reaches).max().orElseThrow();
      if (reach <= widest && Memory.fits(8.0 * n * (reach + 1))) {
        List<BandMatrix> bands = new ArrayList<>();
        for (int i = 0; i < reaches.length; i++) {
          bands.add(read(operators.get(i), order, reaches[i]));
          if (!isAll(bands.get(i), operators.get(i), order)) {
            return Optional.empty();
          }
        }
        return Optional.of(new BandedGrams(operators, bands, order));
      }
    }
    return Optional.empty();
  }

  /** The Gram matrix of an operator times a vector, both in the bands' order. */
  private static double[] gram(Operator operator, int[] order, double[] x) {
    double[] natural = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      natural[order[i]] = x[i];
    }
    double[] response = operator.adjointTimes(operator.times(natural));
    return Vectors.of(x.length, i -> response[order[i]]);
  }

  /** How far a signal leaks out of either half of the line. Masks cannot hide that. */
  private static int reach(Operator operator, int[] order) {
    int n = order.length;
    double[] noise = new SplittableRandom(0).doubles(n, 1, 2).toArray();
    int reach = 0;
    for (int cut : new int[] {n / 2, n / 3, n / 7, n - n / 5}) {
      double[] response = gram(operator, order, Vectors.of(n, i -> i < cut ? noise[i] : 0));
      double rounding = ROUNDING * Vectors.maxAbs(response);
      int last = n - 1;
      while (last >= cut + reach && Math.abs(response[last]) <= rounding) {
        last--;
      }
      reach = Math.max(reach, last + 1 - cut);
      if (reach > n / 8 && n > 1000) {
        break;
      }
    }
    return reach;
  }

  private static BandMatrix read(Operator operator, int[] order, int reach) {
    int n = order.length;
    int spacing = 2 * reach + 1;
    BandMatrix band = new BandMatrix(n, reach);
    for (int offset = 0; offset < Math.min(n, spacing); offset++) {
      Progress.report("preparing the solver", (double) offset / spacing);
      int first = offset;
      double[] response = gram(operator, order, Vectors.of(n, i -> i % spacing == first ? 1 : 0));
      for (int j = offset; j < n; j += spacing) {
        for (int i = j; i <= Math.min(n - 1, j + reach); i++) {
          band.add(i, j, response[i]);
        }
      }
    }
    return band;
  }

  /** Whether a random vector shows the band to be all there is. */
  private static boolean isAll(BandMatrix band, Operator operator, int[] order) {
    double[] x = new SplittableRandom(1).doubles(order.length, -1, 1).toArray();
    double[] expected = gram(operator, order, x);
    return Vectors.maxAbs(Vectors.minus(band.times(x), expected))
        <= 1e-12 * Vectors.maxAbs(expected);
  }

  @Override
  public Inverse inverse(List<Weight> weights) {
    int n = order.length;
    BandMatrix hessian =
        new BandMatrix(n, bands.stream().mapToInt(BandMatrix::reach).max().orElseThrow());
    for (int i = 0; i < bands.size(); i++) {
      double[] rows = weights.get(i).rows();
      BandMatrix band = bands.get(i);
      if (rows != null) {
        double[] roots = Vectors.of(rows.length, k -> Math.sqrt(rows[k]));
        band = read(new RowScaled(roots, operators.get(i)), order, band.reach());
      }
      hessian.add(weights.get(i).scale(), band);
    }
    hessian.factorize(RIDGE);
    return (descent, result) -> {
      double[] ordered = Vectors.of(n, i -> descent[order[i]]);
      hessian.solve(ordered);
      for (int i = 0; i < n; i++) {
        result[order[i]] = ordered[i];
      }
    };
  }

  @Override
  public String toString() {
    return "a banded factorization";
  }
}
