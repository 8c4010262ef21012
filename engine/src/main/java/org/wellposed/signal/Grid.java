package org.wellposed.signal;

import static org.wellposed.linalg.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Vectors;

/** Where values live: points on a line, with or without their own x, or the pixels of an image. */
public final class Grid {
  private final int rows;
  private final int columns;
  private final boolean image;
  private final double @Nullable [] x;
  private final String label;
  private final IntFunction<String> places;

  /** An image's two axes, if either has an x; or the one grid of both parts of complex values. */
  private final List<Grid> parts;

  private Grid(
      int rows,
      int columns,
      boolean image,
      double @Nullable [] x,
      String label,
      IntFunction<String> places) {
    this(rows, columns, image, x, label, places, List.of());
  }

  private Grid(
      int rows,
      int columns,
      boolean image,
      double @Nullable [] x,
      String label,
      IntFunction<String> places,
      List<Grid> parts) {
    require(rows > 0 && columns > 0, "A signal needs at least one value, but has none.");
    require(
        (long) rows * columns < Integer.MAX_VALUE,
        "An image of %s x %s pixels is too large. Crop it.",
        rows,
        columns);
    this.rows = rows;
    this.columns = columns;
    this.image = image;
    this.x = x;
    this.label = label;
    this.places = places;
    this.parts = parts;
  }

  /** Points with no x of their own: they take a kernel's grid, or 0, 1, 2, ... */
  public static Grid line(int size) {
    return new Grid(1, size, false, null, "x", Grid::index);
  }

  /** Points at the given x. */
  public static Grid of(double... x) {
    Checks.requireFinite("x", x);
    return new Grid(1, x.length, false, x.clone(), "x", Grid::index);
  }

  /** Pixels, listed row by row. */
  public static Grid image(int rows, int columns) {
    return new Grid(rows, columns, true, null, "x", Grid::index);
  }

  /** Pixels whose rows and columns lie at the points of two lines. */
  public static Grid image(Grid down, Grid across) {
    List<Grid> axes = down.hasX() || across.hasX() ? List.of(down, across) : List.of();
    return new Grid(down.size(), across.size(), true, null, "x", Grid::index, axes);
  }

  /** The points of a line twice: for real parts, and then for imaginary ones. */
  @Internal
  public static Grid complex(Grid line) {
    double[] twice = line.x == null ? null : Vectors.concat(List.of(line.x, line.x));
    return new Grid(
        1,
        2 * line.size(),
        false,
        twice,
        line.label,
        i -> line.place(i % line.size()),
        List.of(line));
  }

  /** Evenly spaced values that include both ends. */
  public static double[] linspace(double from, double to, int count) {
    require(count > 0, "linspace: the count must be at least 1, but was %s.", count);
    Checks.requireFinite("linspace", new double[] {from, to});
    Memory.require(count, "linspace", "Use a smaller count.");
    return Vectors.of(
        count, i -> i == 0 ? from : i == count - 1 ? to : from + (to - from) * i / (count - 1));
  }

  /** Values with a constant ratio that include both ends. */
  public static double[] geomspace(double from, double to, int count) {
    require(
        from > 0 && to > 0 && Double.isFinite(from + to) && count > 0,
        "geomspace takes two positive end values (not their exponents) and a count, as in"
            + " geomspace(1e-6, 1e3, 50), but got %s, %s and %s.",
        from,
        to,
        count);
    double[] exponents = linspace(Math.log10(from), Math.log10(to), count);
    return Vectors.of(count, i -> i == 0 ? from : i == count - 1 ? to : Math.pow(10, exponents[i]));
  }

  private static String index(int i) {
    return "index " + i;
  }

  /** The same points with a name for the x axis. */
  public Grid labelled(String label) {
    return new Grid(rows, columns, image, x, label, places, parts);
  }

  /** The same points, knowing where each came from, such as "decay.csv:12". */
  @Internal
  public Grid withPlaces(IntFunction<String> places) {
    return new Grid(rows, columns, image, x, label, places, parts);
  }

  /** The number of points. */
  public int size() {
    return rows * columns;
  }

  /** The height of an image; 1 for a line. */
  public int rows() {
    return rows;
  }

  /** The width of an image, or the length of a line. */
  public int columns() {
    return columns;
  }

  /** Whether the points are pixels. */
  public boolean isImage() {
    return image;
  }

  /** Whether it holds the real parts of complex values, and then their imaginary parts. */
  public boolean isComplex() {
    return !image && !parts.isEmpty();
  }

  /** Whether an image's rows or columns have an x of their own. */
  public boolean hasAxes() {
    return image && !parts.isEmpty();
  }

  /** The line along which an image's rows follow each other. */
  public Grid down() {
    return hasAxes() ? parts.get(0) : line(rows);
  }

  /** The line of one row of an image, or of one part of complex values; else this line. */
  public Grid across() {
    return !parts.isEmpty() ? parts.get(parts.size() - 1) : image ? line(columns) : this;
  }

  /** Whether the points have an x of their own. */
  public boolean hasX() {
    return x != null;
  }

  /** The x of point i. */
  public double x(int i) {
    return x == null ? i : x[i];
  }

  /** The x of every point. */
  public double[] x() {
    return Vectors.of(size(), this::x);
  }

  /** The name of the x axis. */
  public String label() {
    return label;
  }

  /** Where point i came from, for messages. */
  @Internal
  public String place(int i) {
    return places.apply(i);
  }

  /** Whether both are lines of one length, or images of one shape. */
  @Internal
  public boolean hasShapeOf(Grid other) {
    return image == other.image && rows == other.rows && columns == other.columns;
  }

  Grid slice(int from, int to) {
    double[] part = x == null ? null : Arrays.copyOfRange(x, from, to);
    return new Grid(1, to - from, false, part, label, i -> place(from + i));
  }

  /** Fails unless a grid of the same shape has this x too. */
  void requireSameX(Grid target, String setting) {
    int last = size() - 1;
    for (int i = 0; i <= last; i++) {
      // Files round their x, so allow a small part of the local step.
      double step = Math.abs(target.x(Math.min(i + 1, last)) - target.x(Math.max(i - 1, 0)));
      if (Math.abs(x(i) - target.x(i)) > 0.01 * step + 1e-12 * Math.abs(target.x(i))) {
        throw new IllegalArgumentException(
            Checks.message(
                "%s: its x runs from %s to %s, but the kernel's grid from %s to %s (at %s: %s against %s)."
                    + " Use a kernel on that x, or give the values alone: signal(s.values).",
                setting, x(0), x(last), target.x(0), target.x(last), place(i), x(i), target.x(i)));
      }
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Grid that
        && hasShapeOf(that)
        && label.equals(that.label)
        && Arrays.equals(x, that.x)
        && parts.equals(that.parts);
  }

  @Override
  public int hashCode() {
    return Objects.hash(rows, columns, image);
  }

  @Override
  public String toString() {
    return isComplex()
        ? columns / 2 + " complex values"
        : image
            ? rows + " x " + columns + " pixels"
            : columns + (columns == 1 ? " value" : " values");
  }
}
