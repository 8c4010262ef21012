package org.wellposed.linalg;

import java.util.Arrays;
import java.util.function.IntFunction;

/** A dense matrix, stored row by row. */
public final class Matrix {
  private final int rows;
  private final int columns;
  private final double[] values;

  private Matrix(int rows, int columns, double[] values) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
  }

  /** Gives a matrix entry by entry. */
  @FunctionalInterface
  public interface Entries {
    /** The entry in row i and column j, counted from 0. */
    double at(int i, int j);
  }

  /** A copy of the given rows. */
  public static Matrix of(double[]... rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    for (int i = 0; i < rows.length; i++) {
      Checks.require(
          rows[i].length == columns,
          "matrix: row %s has %s entries, but row 0 has %s. All rows need the same length.",
          i,
          rows[i].length,
          columns);
    }
    return of(rows.length, columns, (i, j) -> rows[i][j]);
  }

  /** The matrix with the given entries. */
  public static Matrix of(int rows, int columns, Entries entries) {
    Matrix matrix = zeros(rows, columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        matrix.values[i * columns + j] = entries.at(i, j);
      }
    }
    return matrix;
  }

  /** The matrix with so many rows, at least one, which are computed on all cores. */
  @Internal
  public static Matrix ofRows(int count, IntFunction<double[]> row) {
    double[] first = row.apply(0);
    double[] values = Arrays.copyOf(first, Math.multiplyExact(count, first.length));
    Parallel.forRange(
        count - 1,
        1,
        (from, to) -> {
          for (int k = from + 1; k <= to; k++) {
            System.arraycopy(row.apply(k), 0, values, k * first.length, first.length);
          }
        });
    return wrap(count, first.length, values);
  }

  /** A view of values listed row by row; nothing is copied. */
  @Internal
  public static Matrix wrap(int rows, int columns, double[] values) {
    Checks.require(
        (long) rows * columns == values.length,
        "matrix: %s x %s entries are needed, but %s were given.",
        rows,
        columns,
        values.length);
    return new Matrix(rows, columns, values);
  }

  /** All zeros; refused if it cannot fit in memory. */
  @Internal
  public static Matrix zeros(int rows, int columns) {
    Memory.requireMatrices(1, rows, columns, "A dense matrix", "Use fewer points.");
    return new Matrix(rows, columns, new double[rows * columns]);
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** The entry in row i and column j, counted from 0. */
  public double get(int i, int j) {
    return values[i * columns + j];
  }

  /** Overwrites one entry. */
  @Internal
  public void set(int i, int j, double value) {
    values[i * columns + j] = value;
  }

  /** The entries row by row: the storage itself, not a copy. */
  @Internal
  public double[] array() {
    return values;
  }

  /** A copy of row i. */
  public double[] row(int i) {
    return Arrays.copyOfRange(values, i * columns, (i + 1) * columns);
  }

  /** A copy of column j. */
  public double[] column(int j) {
    return Vectors.of(rows, i -> get(i, j));
  }

  /** A copy of the rows and columns in the given half-open ranges. */
  @Internal
  public Matrix block(int rowFrom, int rowTo, int columnFrom, int columnTo) {
    Matrix block = zeros(rowTo - rowFrom, columnTo - columnFrom);
    for (int i = 0; i < block.rows; i++) {
      System.arraycopy(
          values,
          (rowFrom + i) * columns + columnFrom,
          block.values,
          i * block.columns,
          block.columns);
    }
    return block;
  }

  /** A copy of the entries in these rows and columns. */
  @Internal
  public Matrix select(int[] someRows, int[] someColumns) {
    Matrix part = zeros(someRows.length, someColumns.length);
    for (int i = 0, place = 0; i < someRows.length; i++) {
      int start = someRows[i] * columns;
      for (int j : someColumns) {
        part.values[place++] = values[start + j];
      }
    }
    return part;
  }

  /** This matrix above a multiple of another with as many columns. */
  @Internal
  public Matrix above(double factor, Matrix lower) {
    Matrix both = zeros(rows + lower.rows, columns);
    System.arraycopy(values, 0, both.values, 0, values.length);
    for (int i = 0; i < lower.values.length; i++) {
      both.values[values.length + i] = factor * lower.values[i];
    }
    return both;
  }

  /** The transpose, as a new matrix. */
  public Matrix transpose() {
    Matrix result = zeros(columns, rows);
    int tile = 32;
    for (int start = 0; start < rows; start += tile) {
      int end = Math.min(rows, start + tile);
      for (int j = 0; j < columns; j++) {
        for (int i = start; i < end; i++) {
          result.values[j * rows + i] = values[i * columns + j];
        }
      }
    }
    return result;
  }

  /** This matrix times another. */
  public Matrix times(Matrix right) {
    requireInner(columns, right.rows);
    return Lapack.multiply(this, false, right, false);
  }

  /** This matrix times a vector. */
  public double[] times(double[] x) {
    requireInner(columns, x.length);
    double[] y = new double[rows];
    Parallel.forRange(
        rows,
        1 + (1 << 17) / (columns + 1),
        (from, to) -> {
          for (int i = from; i < to; i++) {
            y[i] = Vectors.dot(values, i * columns, x, 0, columns);
          }
        });
    return y;
  }

  /** The transpose of this matrix times another. */
  @Internal
  public Matrix transposeTimes(Matrix right) {
    requireInner(rows, right.rows);
    return Lapack.multiply(this, true, right, false);
  }

  /** The transpose of this matrix times a vector. */
  @Internal
  public double[] transposeTimes(double[] y) {
    requireInner(rows, y.length);
    double[] x = new double[columns];
    Parallel.forRange(
        columns,
        Math.max(512, (1 << 17) / (rows + 1)),
        (from, to) -> {
          for (int i = 0; i < rows; i++) {
            double factor = y[i];
            int start = i * columns;
            for (int j = from; j < to; j++) {
              x[j] += factor * values[start + j];
            }
          }
        });
    return x;
  }

  /** This matrix times the transpose of another. */
  @Internal
  public Matrix timesTranspose(Matrix right) {
    requireInner(columns, right.columns);
    return Lapack.multiply(this, false, right, true);
  }

  /** Whether it equals its transpose, to a tolerance relative to its largest entry. */
  @Internal
  public boolean isSymmetric(double tolerance) {
    if (rows != columns) {
      return false;
    }
    double allowed = tolerance * Vectors.maxAbs(values);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(get(i, j) - get(j, i)) > allowed) {
          return false;
        }
      }
    }
    return true;
  }

  private void requireInner(int needed, int given) {
    if (needed != given) {
      throw new IllegalArgumentException(
          Checks.message("A product with this %s needs %s rows, not %s.", this, needed, given));
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Matrix that && rows == that.rows && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return 31 * rows + values.length;
  }

  @Override
  public String toString() {
    return rows + " x " + columns + " matrix";
  }
}
