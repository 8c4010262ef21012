package org.wellposed.io;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Checks;

/**
 * What to take from a file, and how to settle what it leaves open. Immutable: each method returns a
 * changed copy. An option that does not apply to a file is an error.
 */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS =
      new ReadOptions(Map.of(), warning -> System.err.println("warning: " + warning));

  private final Map<String, Object> given;
  private final Consumer<String> listener;

  private ReadOptions(Map<String, Object> given, Consumer<String> listener) {
    this.given = given;
    this.listener = listener;
  }

  /** No choice made; warnings go to standard error. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** Takes a signal's values from the column of this name, in any letter case. */
  public ReadOptions column(String name) {
    return with("column", name);
  }

  /** Takes a signal's values from this column, counting from 0. */
  public ReadOptions column(int index) {
    return with("column", index);
  }

  /** Takes a signal's x from the column of this name, in any letter case. */
  public ReadOptions x(String name) {
    return with("x", name);
  }

  /** Takes a signal's x from this column, counting from 0. */
  public ReadOptions x(int index) {
    return with("x", index);
  }

  /** Picks a variable of a .mat file ({@code "scan.counts"} for a field) or a sheet of an .xlsx. */
  public ReadOptions name(String name) {
    return with("name", name);
  }

  /** Reads only these lines or rows, both included, counting from 1 as an editor does. */
  public ReadOptions lines(int first, int last) {
    if (first < 1 || last < first) {
      throw new IllegalArgumentException(
          "lines counts from 1 and runs upward, as in 12..200, but was "
              + first
              + ".."
              + last
              + ".");
    }
    return with("lines", new Lines(first, last));
  }

  /** Says which of {@code '.'} and {@code ','} is the decimal mark; the other groups thousands. */
  public ReadOptions decimal(char mark) {
    if (mark != '.' && mark != ',') {
      throw new IllegalArgumentException("decimal is '.' or ',', but was '" + mark + "'.");
    }
    return with("decimal", mark);
  }

  /** Leaves out the rows in which a value that is read is empty, NaN or marked as missing. */
  public ReadOptions skipMissing() {
    return with("skipMissing", true);
  }

  /** Puts a value in place of each NaN or infinity of an image, such as a dead pixel. */
  public ReadOptions missing(double value) {
    Checks.require(Double.isFinite(value), "missing: must be a finite number, but was %s.", value);
    return with("missing", value);
  }

  /** Picks one image of a TIFF stack, counting from 0. */
  public ReadOptions page(int index) {
    return with("page", index);
  }

  /** Sends warnings to {@code listener}. */
  public ReadOptions onWarning(Consumer<String> listener) {
    return new ReadOptions(given, listener);
  }

  private ReadOptions with(String option, Object value) {
    Map<String, Object> changed = new TreeMap<>(given);
    changed.put(option, value);
    return new ReadOptions(changed, listener);
  }

  /** A range of lines, both ends included. */
  record Lines(int first, int last) {}

  /** A name or an index. */
  @Nullable Object chosenColumn() {
    return given.get("column");
  }

  /** A name or an index. */
  @Nullable Object chosenX() {
    return given.get("x");
  }

  @Nullable String chosenName() {
    return (String) given.get("name");
  }

  @Nullable Character chosenDecimal() {
    return (Character) given.get("decimal");
  }

  @Nullable Integer chosenPage() {
    return (Integer) given.get("page");
  }

  Lines chosenLines() {
    return (Lines) given.getOrDefault("lines", new Lines(1, Integer.MAX_VALUE));
  }

  @Nullable Double chosenFiller() {
    return (Double) given.get("missing");
  }

  boolean skipsMissing() {
    return given.containsKey("skipMissing");
  }

  List<String> given() {
    return List.copyOf(given.keySet());
  }

  void warn(String warning) {
    listener.accept(warning);
  }
}
