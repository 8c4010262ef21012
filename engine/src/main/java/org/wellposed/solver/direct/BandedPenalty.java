package org.wellposed.solver.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wellposed.linalg.BandTriangle;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Qr;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Operator;

/**
 * A penalty A with short rows, as a banded R of {@code rank} rows with |R f| = |A f|.
 *
 * @param size the number of unknowns
 */
record BandedPenalty(BandTriangle triangle, int size, int rank) {
  /** Solving with wider rows would cost more than the reduction that follows. */
  private static final int WIDEST = 200;

  /** The greatest condition number of R that leaves the standard form enough digits. */
  private static final double WORST_CONDITION = 1e8;

  private record Row(int column, double[] values) {}

  /** Empty if the rows are long, or if R is too close to singular. */
  static Optional<BandedPenalty> of(Operator penalty) {
    int size = penalty.columns();
    List<Row> rows = shortRows(penalty);
    int width = rows.stream().mapToInt(row -> row.values.length).max().orElse(0);
    if (width == 0) {
      return Optional.empty();
    }
    BandTriangle triangle = new BandTriangle(size, width);
    double[] unused = new double[size];
    rows.stream()
        .sorted(Comparator.comparingInt(Row::column))
        .forEach(row -> triangle.add(row.column, row.values, 0, unused));
    double largest = Vectors.maxAbs(Vectors.of(size, triangle::diagonal));
    int rank = size;
    while (triangle.diagonal(rank - 1) <= 16 * Math.sqrt(size) * Vectors.EPSILON * largest) {
      rank--;
    }
    BandedPenalty banded = new BandedPenalty(triangle, size, rank);
    return size - rank <= width && largest * banded.inverseNorm() < WORST_CONDITION
        ? Optional.of(banded)
        : Optional.empty();
  }

  /** The rows that are not zero, or none if one is too long. */
  private static List<Row> shortRows(Operator penalty) {
    List<Row> rows = new ArrayList<>();
    double[] unit = new double[penalty.rows()];
    double[] row = new double[penalty.columns()];
    for (int i = 0; i < unit.length; i++) {
      unit[i] = 1;
      penalty.applyAdjoint(unit, row);
      unit[i] = 0;
      int from = 0;
      int to = row.length;
      while (from < to && row[from] == 0) {
        from++;
      }
      while (from < to && row[to - 1] == 0) {
        to--;
      }
      if (to - from > WIDEST) {
        return List.of();
      }
      rows.add(new Row(from, Arrays.copyOfRange(row, from, to)));
    }
    return rows;
  }

  /** A step of the power method from a start with no pattern: enough for the magnitude. */
  private double inverseNorm() {
    double[] x = lift(Vectors.of(rank, i -> 1 + Math.sin((double) i * i)));
    return Vectors.norm(liftTransposed(x.clone())) / Vectors.norm(x);
  }

  /** The f with R f = y whose last values, which R leaves free, are zero. */
  double[] lift(double[] y) {
    double[] f = Arrays.copyOf(y, size);
    triangle.solve(f, rank);
    return f;
  }

  /** The transpose of {@link #lift}; destroys its argument. */
  double[] liftTransposed(double[] v) {
    triangle.solveTransposed(v, rank);
    return Arrays.copyOf(v, rank);
  }

  /** Orthonormal columns that span the signals which cost nothing. */
  Matrix nullSpace() {
    List<double[]> free =
        IntStream.range(rank, size)
            .mapToObj(
                j -> {
                  double[] f = new double[size];
                  f[j] = 1;
                  triangle.solve(f, rank);
                  return f;
                })
            .toList();
    return Qr.of(Matrix.of(size, size - rank, (i, j) -> free.get(j)[i])).q();
  }
}
