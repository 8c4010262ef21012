package org.wellposed.solver.direct;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Qr;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Box;

/**
 * Minimizes |C x - d| within a box, by the active-set method of Lawson and Hanson as Stark and
 * Parker extended it to two bounds. Rotations keep the free unknowns' columns triangular, so a step
 * costs n^2 and no normal equations are formed.
 */
final class ActiveSet {
  /** A column that stands out of the free ones' span by less than this share is rounding. */
  private static final double DEPENDENT = 1e-13;

  private final Box box;
  private final double[] x;
  private final int n;

  /** Which unknown each column belongs to; the first {@link #free} are not held. */
  private final int[] order;

  /** The rotated columns, by rows, with the rotated residual as column n. */
  private final double[][] rows;

  private final double[] columnNorms;
  private final double negligibleGain;
  private int free;
  private int steps;

  /** Starts from a point in the box, with its interior unknowns free. */
  ActiveSet(Matrix c, double[] d, Box box, double[] start) {
    this.box = box;
    x = start.clone();
    n = x.length;
    order =
        IntStream.concat(
                IntStream.range(0, n).filter(this::isInside),
                IntStream.range(0, n).filter(j -> !isInside(j)))
            .toArray();
    double[] residual = Vectors.minus(d, c.times(x));
    Matrix r =
        Qr.triangle(Matrix.of(c.rows(), n + 1, (i, j) -> j < n ? c.get(i, order[j]) : residual[i]));
    rows = IntStream.range(0, Math.min(n, r.rows())).mapToObj(r::row).toArray(double[][]::new);
    columnNorms = Vectors.of(n, j -> Vectors.norm(c.column(j)));
    negligibleGain = 8 * Vectors.EPSILON * Math.max(Vectors.norm(d), Vectors.norm(residual));
    while (free < rows.length
        && isInside(order[free])
        && Math.abs(rows[free][free]) > DEPENDENT * columnNorms[order[free]]) {
      free++;
    }
  }

  private boolean isInside(int j) {
    return box.isInside(j, x[j]);
  }

  /** Runs to the optimality conditions, and says whether they were reached. */
  boolean solve() {
    while (steps++ < 100 + 20 * n) {
      Progress.report("solving within the bounds", Double.NaN);
      if (descend()) {
        int best = mostPromising();
        if (best < 0) {
          return true;
        }
        release(best);
      }
    }
    return false;
  }

  double[] solution() {
    return x;
  }

  /** The unknowns that no bound holds. */
  int[] freeUnknowns() {
    return Arrays.copyOf(order, free);
  }

  /** The triangular factor of their columns. */
  Matrix triangle() {
    return Matrix.of(free, free, (i, j) -> i <= j ? rows[i][j] : 0);
  }

  /** Moves toward the free unknowns' minimum; false if a bound stopped one of them on the way. */
  private boolean descend() {
    double[] step = new double[free];
    double length = 1;
    int blocked = -1;
    for (int i = free - 1; i >= 0; i--) {
      step[i] = (rows[i][n] - Vectors.dot(rows[i], i + 1, step, i + 1, free - i - 1)) / rows[i][i];
      double room = (bound(order[i], step[i]) - x[order[i]]) / step[i];
      if (step[i] != 0 && room < length) {
        length = room;
        blocked = i;
      }
    }
    for (int i = 0; i < free; i++) {
      int j = order[i];
      x[j] = i == blocked ? bound(j, step[i]) : box.clamp(j, x[j] + length * step[i]);
      rows[i][n] *= 1 - length;
    }
    if (blocked >= 0) {
      hold(blocked);
    }
    return blocked < 0;
  }

  private double bound(int j, double direction) {
    return direction > 0 ? box.upper()[j] : box.lower()[j];
  }

  /** The held column whose release would lower the residual most, or -1 if none would. */
  private int mostPromising() {
    double[] slopes = new double[n];
    double[] squares = new double[n];
    for (int i = free; i < rows.length; i++) {
      double[] row = rows[i];
      double residual = row[n];
      for (int j = free; j < n; j++) {
        slopes[j] += row[j] * residual;
        squares[j] += row[j] * row[j];
      }
    }
    int best = -1;
    double bestGain = negligibleGain;
    for (int j = free; j < n; j++) {
      double length = Math.sqrt(squares[j]);
      if (length > DEPENDENT * columnNorms[order[j]]
          && x[order[j]] != bound(order[j], slopes[j])
          && Math.abs(slopes[j]) > bestGain * length) {
        best = j;
        bestGain = Math.abs(slopes[j]) / length;
      }
    }
    return best;
  }

  private void release(int column) {
    swap(column, free);
    for (int i = rows.length - 1; i > free; i--) {
      eliminate(i, free);
    }
    free++;
  }

  private void hold(int column) {
    free--;
    for (int j = column; j < free; j++) {
      swap(j, j + 1);
    }
    for (int j = column; j < free; j++) {
      eliminate(j + 1, j);
    }
  }

  private void swap(int a, int b) {
    int unknown = order[a];
    order[a] = order[b];
    order[b] = unknown;
    for (double[] row : rows) {
      double value = row[a];
      row[a] = row[b];
      row[b] = value;
    }
  }

  /** Rotates a row with the one above it, so that its entry in a column vanishes. */
  private void eliminate(int row, int column) {
    double[] upper = rows[row - 1];
    double[] lower = rows[row];
    if (lower[column] == 0) {
      return;
    }
    double length = Math.hypot(upper[column], lower[column]);
    double cosine = upper[column] / length;
    double sine = lower[column] / length;
    for (int j = column; j <= n; j++) {
      double above = upper[j];
      upper[j] = cosine * above + sine * lower[j];
      lower[j] = cosine * lower[j] - sine * above;
    }
    lower[column] = 0;
  }
}
