package org.wellposed.io;

import com.twelvemonkeys.imageio.metadata.jpeg.JPEG;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Matrix;
import org.wellposed.signal.Complex;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;

/**
 * Reads and writes text tables, .xlsx, .npy, .mat, PNG, TIFF and JPEG. A file is read by what it
 * holds and written by its extension. What is ambiguous or broken is an {@link
 * IllegalArgumentException} that gives the file, the line, the cause and the way out.
 */
public final class DataFiles {
  private DataFiles() {}

  /** One column is the values; of several, the first is x and the second the values. */
  public static Signal readSignal(Path path) {
    return readSignal(path, ReadOptions.defaults());
  }

  /** A 1-D signal from the columns that the options pick. */
  public static Signal readSignal(Path path, ReadOptions options) {
    Input input = new Input(path, options);
    return SignalColumns.signal(input, table(input, Purpose.SIGNAL));
  }

  /** All columns of a file, with their names. */
  public static DataTable readTable(Path path) {
    return readTable(path, ReadOptions.defaults());
  }

  /** All columns of the part of a file that the options pick. */
  public static DataTable readTable(Path path, ReadOptions options) {
    Input input = new Input(path, options);
    input.reject("readTable", "column", "x");
    return table(input, Purpose.TABLE);
  }

  /** All numbers of a file, in their rows and columns. A 1-D array is one column. */
  public static Matrix readMatrix(Path path) {
    return readMatrix(path, ReadOptions.defaults());
  }

  /** The matrix that the options pick. */
  public static Matrix readMatrix(Path path, ReadOptions options) {
    Input input = new Input(path, options);
    return array(input, "readMatrix").matrix(input);
  }

  /** A grey or colour image. Integer PNG, TIFF and JPEG pixels become 0..1; all else is kept. */
  public static Signal readImage(Path path) {
    return readImage(path, ReadOptions.defaults());
  }

  /** The image that the options pick. */
  public static Signal readImage(Path path, ReadOptions options) {
    Input input = new Input(path, options);
    return array(input, "readImage").image(input);
  }

  private static DataTable table(Input input, Purpose purpose) {
    input.reject("a signal or a table", "missing");
    try {
      return switch (Format.of(input)) {
        case TEXT -> TextFile.read(input, purpose);
        case XLSX -> Workbook.read(input, purpose);
        case NPY -> Npy.read(input).table(input, "");
        case MAT -> MatReader.open(input).table(purpose);
        case PNG, TIFF, JPEG -> throw input.error("this is an image. Read it with readImage.");
      };
    } catch (IOException e) {
      throw unreadable(input, e);
    }
  }

  private static NumericArray array(Input input, String function) {
    input.reject(function, "column", "x", "skipMissing");
    try {
      return switch (Format.of(input)) {
        case TEXT, XLSX -> table(input, Purpose.MATRIX).array();
        case NPY -> Npy.read(input);
        case MAT -> MatReader.open(input).array();
        case PNG -> Png.read(input);
        case TIFF -> Tiff.read(input);
        case JPEG -> Jpeg.read(input);
      };
    } catch (IOException e) {
      throw unreadable(input, e);
    }
  }

  private static UncheckedIOException unreadable(Input input, IOException e) {
    return new UncheckedIOException("cannot read " + input.path() + ": " + e.getMessage(), e);
  }

  /**
   * Writes a signal as .csv (x and value under a header), .npy (the values) or .mat ({@code x} and
   * {@code values}), or an image also as .png or .tif. Complex values are a table of x and both
   * parts.
   *
   * @return warnings, such as that pixels were clipped
   */
  public static List<String> write(Path path, Signal signal) {
    Grid grid = signal.grid();
    if (grid.isImage()) {
      return write(path, NumericArray.of(signal));
    }
    if (grid.isComplex()) {
      List<double[]> columns =
          List.of(
              grid.across().x(), Complex.real(signal).array(), Complex.imaginary(signal).array());
      return write(path, DataTable.of(List.of(grid.label(), "real", "imaginary"), columns));
    }
    NumericArray values = new NumericArray(signal.array(), grid.size());
    Format format = Format.toWrite(path);
    if (format == Format.TEXT) {
      String name = signal.name().isEmpty() ? "value" : signal.name();
      return write(
          path, DataTable.of(List.of(grid.label(), name), List.of(grid.x(), signal.array())));
    }
    if (format == Format.MAT && grid.hasX()) {
      NumericArray x = new NumericArray(grid.x(), grid.size());
      MatWriter.write(path, List.of(Map.entry("x", x), Map.entry("values", values)));
      return List.of();
    }
    return write(path, values);
  }

  /**
   * Writes a matrix as .csv (without a header), .npy or .mat ({@code values}), or as grey pixels.
   *
   * @return warnings, such as that pixels were clipped
   */
  public static List<String> write(Path path, Matrix matrix) {
    return write(path, new NumericArray(matrix.array(), matrix.rows(), matrix.columns()));
  }

  /**
   * Writes a table as .csv (under a header), .npy (rows by columns) or .mat (a variable a column).
   *
   * @return warnings, such as that a column was renamed
   */
  public static List<String> write(Path path, DataTable table) {
    switch (Format.toWrite(path)) {
      case TEXT -> CsvFile.write(path, table);
      case NPY -> Npy.write(path, table.array());
      case MAT -> {
        return MatWriter.write(path, table);
      }
      default -> throw notPixels(path);
    }
    return List.of();
  }

  private static List<String> write(Path path, NumericArray array) {
    Format format = Format.toWrite(path);
    switch (format) {
      case TEXT -> CsvFile.write(path, array);
      case NPY -> Npy.write(path, array);
      case MAT -> MatWriter.write(path, List.of(Map.entry("values", array)));
      default -> {
        if (array.shape().length == 1) {
          throw notPixels(path);
        }
        return PixelWriter.write(path, format, array);
      }
    }
    return List.of();
  }

  private static IllegalArgumentException notPixels(Path path) {
    return new IllegalArgumentException(
        Checks.message(
            "save: %s would hold pixels, but this is no image. Save the numbers as .csv, .npy or"
                + " .mat, or a figure with plot().save(...).",
            path.getFileName()));
  }

  /** Writes numbers with all digits, and anything else as text that no spreadsheet evaluates. */
  @Internal
  public static void writeCsv(Path path, List<String> header, List<? extends List<?>> rows) {
    CsvFile.write(path, header, rows.size(), rows::get);
  }
}
