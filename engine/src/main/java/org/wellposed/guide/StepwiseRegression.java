package org.wellposed.guide;

import java.util.Arrays;
import org.wellposed.linalg.Vectors;

/**
 * Stepwise Bayesian regression: columns are added, dropped and exchanged until no step pays. Each
 * column's amount is normal with variance 1 / ridge, in units of the noise. The loss is minus twice
 * the log likelihood, with the noise's size profiled out, plus the prices of the chosen columns.
 */
final class StepwiseRegression {
  private static final int MOST_CHOSEN = 48;

  /** A lesser gain is rounding. */
  private static final double LEAST_GAIN = 1e-3;

  /** A column with less of its squared length left beside the others adds nothing to them. */
  private static final double DEPENDENT = 1e-10;

  /** Data that are fitted to this share of their norm are fitted exactly. */
  private static final double EXACT = 1e-6;

  private final double[][] rows;
  private final double[] prices;
  private final double[] precisions;
  private final int freedom;
  private final double ridge;
  private final double[][] products;
  private final double[] lengths;
  private final double[] overlaps;
  private final double energy;
  private final double logDeterminant;

  /**
   * Neighbouring columns should be alike.
   *
   * @param rows of the matrix whose columns are chosen from
   * @param data of norm 1
   * @param precisions one over the variance of each datum, in units of the noise's
   * @param freedom how many of the data are independent
   */
  StepwiseRegression(
      double[][] rows,
      double[] prices,
      double[] data,
      double[] precisions,
      int freedom,
      double ridge) {
    this.rows = rows;
    this.prices = prices;
    this.precisions = precisions;
    this.freedom = freedom;
    this.ridge = ridge;
    logDeterminant = -Arrays.stream(precisions).map(Math::log).sum();
    products = new double[prices.length][];
    lengths = Vectors.of(prices.length, j -> ridge);
    for (int i = 0; i < rows.length; i++) {
      addSquares(lengths, precisions[i], rows[i]);
    }
    double[] weighted = Vectors.times(precisions, data);
    overlaps = withEach(weighted);
    energy = Vectors.dot(weighted, data);
  }

  private static void addSquares(double[] sums, double factor, double[] row) {
    for (int c = 0; c < sums.length; c++) {
      sums[c] += factor * row[c] * row[c];
    }
  }

  private double[] withEach(double[] weighted) {
    double[] sums = new double[prices.length];
    for (int i = 0; i < rows.length; i++) {
      add(sums, weighted[i], rows[i]);
    }
    return sums;
  }

  /** Too short and too frequent to be shared among threads. */
  private static void add(double[] sums, double factor, double[] row) {
    for (int c = 0; c < sums.length; c++) {
      sums[c] += factor * row[c];
    }
  }

  /** One column's inner product with every other. */
  private double[] productsOf(int j) {
    if (products[j] == null) {
      products[j] = withEach(Vectors.of(rows.length, i -> precisions[i] * rows[i][j]));
      products[j][j] = lengths[j];
    }
    return products[j];
  }

  /** Steps on from a choice of columns. Costlier steps are tried below a loss that is worth it. */
  Fit descend(int[] start, double worthwhile) {
    Fit fit = new Fit(start);
    while (true) {
      Fit next = fit.step();
      if (!(next.loss < fit.loss - LEAST_GAIN) && fit.loss < worthwhile) {
        next = doubleStep(fit);
      }
      if (!(next.loss < fit.loss - LEAST_GAIN)) {
        return fit;
      }
      fit = next;
    }
  }

  /** Close columns hold each other in place: nudge or drop one, and let another answer. */
  private Fit doubleStep(Fit fit) {
    Fit best = new Fit(fit.bestChange(true)).step();
    for (int k = 0; k < fit.chosen.length; k++) {
      int j = fit.chosen[k];
      for (int other : new int[] {-1, j - 1, j + 1 < prices.length ? j + 1 : -1}) {
        Fit next = new Fit(fit.changed(k, other)).step();
        best = next.loss < best.loss ? next : best;
      }
    }
    return best;
  }

  /** The regression on some columns, as a tableau from which the loss of any one change is read. */
  final class Fit {
    final int[] chosen;
    final double loss;

    /** Each column regressed on the chosen ones: one row of coefficients for each of those. */
    private final double[][] shares;

    /** The diagonal of the inverse of the chosen columns' inner products. */
    private final double[] inverse;

    private final double[] amounts;
    private final double[] lengthsLeft = lengths.clone();
    private final double[] overlapsLeft = overlaps.clone();
    private double energyLeft = energy;
    private final boolean[] isChosen = new boolean[lengths.length];
    private double paid;

    /** Leaves out the columns that add nothing to those before them. */
    Fit(int[] wanted) {
      shares = new double[wanted.length][];
      inverse = new double[wanted.length];
      amounts = new double[wanted.length];
      int[] taken = new int[wanted.length];
      int count = 0;
      for (int j : wanted) {
        if (lengthsLeft[j] > DEPENDENT * lengths[j]) {
          taken[count] = j;
          sweep(taken, count++);
        }
      }
      chosen = Arrays.copyOf(taken, count);
      loss = lossOf(energyLeft, paid);
    }

    private void sweep(int[] taken, int k) {
      int j = taken[k];
      double pivot = lengthsLeft[j];
      double[] before = Vectors.of(k, a -> shares[a][j]);
      double[] row = productsOf(j).clone();
      for (int a = 0; a < k; a++) {
        add(row, -before[a], productsOf(taken[a]));
      }
      amounts[k] = overlapsLeft[j] / pivot;
      energyLeft -= amounts[k] * overlapsLeft[j];
      paid += prices[j] + Math.log(pivot / ridge);
      for (int c = 0; c < row.length; c++) {
        overlapsLeft[c] -= amounts[k] * row[c];
        lengthsLeft[c] -= row[c] * row[c] / pivot;
        row[c] /= pivot;
      }
      lengthsLeft[j] = 0;
      isChosen[j] = true;
      shares[k] = row;
      inverse[k] = 1 / pivot;
      for (int a = 0; a < k; a++) {
        add(shares[a], -before[a], row);
        amounts[a] -= before[a] * amounts[k];
        inverse[a] += before[a] * before[a] / pivot;
      }
    }

    /** Minus twice the log likelihood, with the noise's size profiled out, plus the prices. */
    private double lossOf(double left, double price) {
      return freedom * Math.log(Math.max(left, EXACT * EXACT)) + logDeterminant + price;
    }

    Fit step() {
      int[] next = bestChange(false);
      return next == chosen ? this : new Fit(next);
    }

    /**
     * The chosen columns after the best addition, removal or exchange; or after the best addition.
     */
    int[] bestChange(boolean mustAdd) {
      double least = mustAdd ? Double.POSITIVE_INFINITY : loss;
      int[] best = chosen;
      boolean full = chosen.length >= Math.min(MOST_CHOSEN, freedom / 3);
      for (int k = full ? 0 : -1; k < (mustAdd ? 0 : chosen.length); k++) {
        double stiffness = k < 0 ? 0 : 1 / inverse[k];
        double amount = k < 0 ? 0 : amounts[k];
        double left = energyLeft + stiffness * amount * amount;
        double price = paid - (k < 0 ? 0 : prices[chosen[k]] + Math.log(stiffness / ridge));
        if (k >= 0 && lossOf(left, price) < least) {
          least = lossOf(left, price);
          best = changed(k, -1);
        }
        // No price is negative, so a column must explain at least this much.
        double needed = left - Math.exp((least - logDeterminant - price) / freedom);
        for (int c = 0; c < prices.length; c++) {
          double share = k < 0 ? 0 : shares[k][c];
          double length = lengthsLeft[c] + stiffness * share * share;
          double overlap = overlapsLeft[c] + stiffness * share * amount;
          if (overlap * overlap > needed * length
              && length > DEPENDENT * lengths[c]
              && !isChosen[c]) {
            double after =
                lossOf(
                    left - overlap * overlap / length,
                    price + prices[c] + Math.log(length / ridge));
            if (after < least) {
              least = after;
              best = changed(k, c);
            }
          }
        }
      }
      return best;
    }

    /** Without the k-th chosen column and with column j; either may be -1, for none. */
    int[] changed(int k, int j) {
      int[] result = new int[chosen.length - (k < 0 ? 0 : 1) + (j < 0 ? 0 : 1)];
      Arrays.setAll(
          result, a -> j >= 0 && a == result.length - 1 ? j : chosen[k < 0 || a < k ? a : a + 1]);
      return result;
    }
  }
}
