package org.wellposed.io;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;

/**
 * Numbers in a shape, with the last index running fastest.
 *
 * @param bitDepth as {@link Signal#bitDepth()}
 */
record NumericArray(double[] values, int[] shape, int bitDepth) {
  NumericArray(double[] values, int... shape) {
    this(values, shape, 0);
  }

  static NumericArray of(Signal image) {
    return ofPixels(
        image.array(),
        image.grid().rows(),
        image.grid().columns(),
        image.channels(),
        image.bitDepth());
  }

  static NumericArray ofPixels(double[] values, int rows, int columns, int channels, int bitDepth) {
    int[] shape = channels == 1 ? new int[] {rows, columns} : new int[] {rows, columns, channels};
    return new NumericArray(values, shape, bitDepth);
  }

  /** From entries listed with the first index running fastest, as Fortran and MATLAB do. */
  static NumericArray ofColumnMajor(int[] shape, IntToDoubleFunction entries) {
    double[] values = new double[(int) size(shape)];
    for (int k = 0; k < values.length; k++) {
      values[fromColumnMajor(shape, k)] = entries.applyAsDouble(k);
    }
    return new NumericArray(values, shape);
  }

  /** Where the k-th entry in column-major order stands in {@link #values}. */
  static int fromColumnMajor(int[] shape, int k) {
    int index = 0;
    int rest = k;
    for (int length : shape) {
      index = index * length + rest % length;
      rest /= length;
    }
    return index;
  }

  static double size(int[] shape) {
    return IntStream.of(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  static String describe(int[] shape) {
    return IntStream.of(shape).mapToObj(String::valueOf).collect(Collectors.joining(" x "));
  }

  /** The length along an axis; 1 past the last. */
  int length(int axis) {
    return axis < shape.length ? shape[axis] : 1;
  }

  boolean isVector() {
    return IntStream.of(shape).filter(length -> length > 1).count() <= 1;
  }

  Matrix matrix(Input input) {
    requireTwoAxes(input);
    input.reject("a matrix", "missing");
    requireFinite(input, "Replace it in the file.");
    return Matrix.wrap(length(0), length(1), values);
  }

  Signal image(Input input) {
    int channels = length(2);
    if (shape.length < 2 || shape.length > 3 || (channels != 1 && channels != 3)) {
      throw input.error(
          "it holds %s values, but an image is rows x columns, or rows x columns x 3 in colour. %s"
              .formatted(
                  describe(shape),
                  shape.length < 2
                      ? "Read it with readSignal."
                      : "Save one image, with its colours last and without alpha."));
    }
    Double filler = input.options().chosenFiller();
    if (filler != null) {
      Arrays.setAll(values, i -> Double.isFinite(values[i]) ? values[i] : filler);
    }
    requireFinite(
        input,
        "Read it with missing = -1, or another value that no pixel has, and mask those: weights ="
            + " data.map { if (it == -1.0) 0 else 1 }.");
    return Signal.wrap(Grid.image(length(0), length(1)), channels, values).withBitDepth(bitDepth);
  }

  /** A vector as one column of this name; else the columns, without names. */
  DataTable table(Input input, String name) {
    if (isVector()) {
      return table(input, new Names(List.of(name), List.of()), values);
    }
    requireTwoAxes(input);
    double[][] columns = new double[length(1)][];
    Arrays.setAll(columns, Matrix.wrap(length(0), length(1), values)::column);
    return table(input, Names.none(columns.length), columns);
  }

  /** Columns of a binary file, whose rows have an index in place of a line. */
  static DataTable table(Input input, Names names, double[]... columns) {
    int[] kept = input.options().skipsMissing() ? completeRows(input, names, columns) : null;
    String file = input.name();
    IntFunction<String> origins = i -> file + ", index " + (kept == null ? i : kept[i]);
    @Nullable String[] faults = new String[columns.length];
    for (int j = 0; j < columns.length; j++) {
      double[] all = columns[j];
      columns[j] = kept == null ? all : Vectors.of(kept.length, i -> all[kept[i]]);
      int bad = firstNotFinite(columns[j]);
      if (bad >= 0) {
        faults[j] =
            ("%s: %s holds %s, which is no finite number. Fill it in, or leave such rows out with"
                    + " skipMissing = true.")
                .formatted(origins.apply(bad), names.describe(j), columns[j][bad]);
      }
    }
    return new DataTable(file, names, columns[0].length, columns, faults, origins);
  }

  private static int[] completeRows(Input input, Names names, double[][] columns) {
    ReadOptions options = input.options();
    int[] used =
        options.chosenColumn() == null && options.chosenX() == null
            ? IntStream.range(0, columns.length).toArray()
            : SignalColumns.of(input, names).both();
    int[] rows =
        IntStream.range(0, columns[0].length)
            .filter(i -> IntStream.of(used).allMatch(j -> Double.isFinite(columns[j][i])))
            .toArray();
    input.reportSkipped(columns[0].length - rows.length, rows.length);
    return rows;
  }

  private void requireTwoAxes(Input input) {
    if (size(shape) > (double) length(0) * length(1)) {
      throw input.error(
          "it holds %s values, which is an axis too many. Save one slice, or use readImage."
              .formatted(describe(shape)));
    }
  }

  private void requireFinite(Input input, String wayOut) {
    int bad = firstNotFinite(values);
    if (bad >= 0) {
      int point = bad / length(2);
      throw input.error(
          "row %s, column %s (from 0) holds %s, which is no finite number. %s"
              .formatted(point / length(1), point % length(1), values[bad], wayOut));
    }
  }

  private static int firstNotFinite(double[] values) {
    return IntStream.range(0, values.length)
        .filter(i -> !Double.isFinite(values[i]))
        .findFirst()
        .orElse(-1);
  }
}
