package org.wellposed.signal;

import static org.wellposed.linalg.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;

/**
 * Immutable finite values on a grid: a 1-D signal or an image. An image is listed row by row, with
 * the channels of a pixel side by side.
 */
public final class Signal implements Source {
  private final Grid grid;
  private final int channels;
  private final double[] values;
  private final String name;
  private final int bitDepth;

  private Signal(Grid grid, int channels, double[] values, String name, int bitDepth) {
    this.grid = grid;
    this.channels = channels;
    this.values = values;
    this.name = name;
    this.bitDepth = bitDepth;
  }

  /** Values with no x of their own. */
  public static Signal of(double... values) {
    return wrap(Grid.line(values.length), 1, values.clone());
  }

  /** Values at the given x. */
  public static Signal of(double[] x, double[] values) {
    return wrap(Grid.of(x), 1, values.clone());
  }

  /** A grey image. */
  public static Signal image(Matrix pixels) {
    return image(pixels.rows(), pixels.columns(), 1, pixels.array());
  }

  /** An image listed row by row, with the channels of a pixel side by side. */
  public static Signal image(int rows, int columns, int channels, double[] values) {
    return wrap(Grid.image(rows, columns), channels, values.clone());
  }

  /** Takes over an array that no one will change. */
  @Internal
  public static Signal wrap(Grid grid, int channels, double[] values) {
    require(
        (long) grid.size() * channels == values.length,
        "signal: %s values were given for %s points%s. Give one value for each.",
        values.length,
        grid.size(),
        channels == 1 ? "" : " of " + channels + " channels");
    Checks.requireFinite("signal", values);
    return new Signal(grid, channels, values, "", 0);
  }

  /** Joins one array for each channel. */
  @Internal
  public static Signal ofChannels(Grid grid, List<double[]> planes) {
    int count = planes.size();
    return wrap(
        grid,
        count,
        count == 1
            ? planes.get(0)
            : Vectors.of(grid.size() * count, i -> planes.get(i % count)[i / count]));
  }

  /** Where the values live. */
  public Grid grid() {
    return grid;
  }

  /** The number of values at each point: 1, or 3 for a colour image. */
  public int channels() {
    return channels;
  }

  /** A copy of the values. */
  public double[] values() {
    return values.clone();
  }

  /** The storage itself, which must not be changed. */
  @Internal
  public double[] array() {
    return values;
  }

  /** A copy of one channel's values. */
  public double[] channel(int channel) {
    require(
        channel >= 0 && channel < channels,
        "channel: must be from 0 to %s, but was %s.",
        channels - 1,
        channel);
    return channels == 1 ? values() : Vectors.of(grid.size(), i -> values[i * channels + channel]);
  }

  /** What axes and legends call the values; empty if they have no name. */
  public String name() {
    return name;
  }

  /** How its pixels were read and are written: 8 or 16 bits, 0 for floats, 64 for doubles. */
  public int bitDepth() {
    return bitDepth;
  }

  /** The same values under a name. */
  public Signal named(String name) {
    return new Signal(grid, channels, values, name, bitDepth);
  }

  /** The same values, to be written as pixels of 8 or 16 bits, as floats (0) or doubles (64). */
  public Signal withBitDepth(int bits) {
    require(
        bits == 0 || bits == 8 || bits == 16 || bits == 64,
        "bitDepth: must be 8 or 16 for integers, 0 for reals or 64 for doubles, but was %s.",
        bits);
    return new Signal(grid, channels, values, name, bits);
  }

  /** Other values on the same grid; takes over the array. */
  @Internal
  public Signal withValues(double[] others) {
    return wrap(grid, channels, others).named(name).withBitDepth(bitDepth);
  }

  /** Applies a function to every value. */
  public Signal map(DoubleUnaryOperator function) {
    double[] mapped = Vectors.of(values.length, i -> function.applyAsDouble(values[i]));
    Checks.requireFinite("map", mapped);
    return withValues(mapped);
  }

  /** Applies a function to every x, as from channels to nanoseconds. */
  public Signal mapX(DoubleUnaryOperator function) {
    requireLine("mapX");
    Grid moved = Grid.of(Vectors.of(grid.size(), i -> function.applyAsDouble(grid.x(i))));
    return new Signal(moved.withPlaces(grid::place), channels, values, name, bitDepth);
  }

  /**
   * Delays the values by a number of samples, or advances them if it is negative. Zeros come in, x
   * stays, and a fraction of a sample interpolates linearly.
   */
  public Signal shift(double samples) {
    requireLine("shift");
    require(
        Math.abs(samples) < values.length,
        "shift: %s samples would move all %s out. Shift by fewer.",
        samples,
        grid);
    int whole = (int) Math.floor(samples);
    double part = samples - whole;
    return withValues(
        Vectors.of(
            values.length, i -> (1 - part) * orZero(i - whole) + part * orZero(i - whole - 1)));
  }

  private double orZero(int i) {
    return i >= 0 && i < values.length ? values[i] : 0;
  }

  /** The points from index {@code from} up to, but without, {@code to}. */
  public Signal slice(int from, int to) {
    requireLine("slice");
    requireWithin("slice", from, to, values.length);
    return new Signal(
        grid.slice(from, to), 1, Arrays.copyOfRange(values, from, to), name, bitDepth);
  }

  /** The pixels in the given half-open ranges of rows and columns. */
  public Signal crop(int rowFrom, int rowTo, int columnFrom, int columnTo) {
    require(grid.isImage(), "crop: works on images. For a 1-D signal use slice.");
    requireWithin("crop's rows", rowFrom, rowTo, grid.rows());
    requireWithin("crop's columns", columnFrom, columnTo, grid.columns());
    Matrix part =
        Matrix.wrap(grid.rows(), grid.columns() * channels, values)
            .block(rowFrom, rowTo, columnFrom * channels, columnTo * channels);
    return new Signal(
        Grid.image(part.rows(), columnTo - columnFrom), channels, part.array(), name, bitDepth);
  }

  /** The sum with another signal on the same grid. */
  public Signal plus(Signal other) {
    return combine("plus", other, Double::sum);
  }

  /** The difference from another signal on the same grid. */
  public Signal minus(Signal other) {
    return combine("minus", other, (a, b) -> a - b);
  }

  /** The product, point by point, with another signal on the same grid. */
  public Signal times(Signal other) {
    return combine("times", other, (a, b) -> a * b);
  }

  private Signal combine(String operation, Signal other, DoubleBinaryOperator function) {
    double[] others = other.on(grid, operation).values;
    require(other.channels == channels, "%s: the signals differ in their channels.", operation);
    return withValues(Vectors.of(values.length, i -> function.applyAsDouble(values[i], others[i])));
  }

  /** The greatest value. */
  public double max() {
    return Arrays.stream(values).max().orElseThrow();
  }

  /** The least value. */
  public double min() {
    return Arrays.stream(values).min().orElseThrow();
  }

  /** The sum of the values. */
  public double sum() {
    return Arrays.stream(values).sum();
  }

  /** The values scaled to sum 1. */
  public Signal normalized() {
    double sum = sum();
    require(
        Math.abs(sum) > values.length * Vectors.EPSILON * Vectors.maxAbs(values),
        "normalized: the values sum to 0, so no factor makes them sum to 1. Scale them with map.");
    return map(value -> value / sum).withBitDepth(0);
  }

  @Override
  public Signal on(Grid target, String setting) {
    require(
        grid.hasShapeOf(target),
        "%s: has %s, but the problem needs %s there. Make the sizes agree.",
        setting,
        grid,
        target);
    if (grid.hasX() && target.hasX()) {
      grid.requireSameX(target, setting);
    }
    if ((grid.hasX() || !target.hasX()) && !target.hasAxes() && !target.isComplex()) {
      return this;
    }
    return new Signal(target, channels, values, name, bitDepth);
  }

  /**
   * The values that a user's function has returned for one channel on a grid, not to be changed.
   */
  @Internal
  public double[] asResultOn(Grid target) {
    require(
        channels == 1 && (grid.isImage() ? grid.hasShapeOf(target) : grid.size() == target.size()),
        "returned %s%s, but the solution has %s. Return a signal of that size.",
        grid,
        channels == 1 ? "" : " in colour",
        target);
    return values;
  }

  private void requireLine(String operation) {
    require(
        !grid.isImage(), "%s: works on 1-D signals, but this is an image of %s.", operation, grid);
    Complex.refuse(operation, grid);
  }

  private static void requireWithin(String operation, int from, int to, int size) {
    require(
        0 <= from && from < to && to <= size,
        "%s: asked for %s until %s, but needs a non-empty part of 0 until %s.",
        operation,
        from,
        to,
        size);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Signal that
        && grid.equals(that.grid)
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return 31 * grid.hashCode() + Double.hashCode(values[values.length / 2]);
  }

  @Override
  public String toString() {
    return name.isEmpty() ? "signal of " + grid : name;
  }
}
