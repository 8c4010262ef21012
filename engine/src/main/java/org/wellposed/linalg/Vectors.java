package org.wellposed.linalg;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on plain arrays. Long ones use all cores. */
@Internal
public final class Vectors {
  /** The spacing of doubles at 1. */
  public static final double EPSILON = 0x1p-52;

  private static final int GRAIN = 1 << 15;

  private Vectors() {}

  /** The vector whose entry i is {@code entry(i)}. */
  public static double[] of(int size, IntToDoubleFunction entry) {
    double[] values = new double[size];
    Arrays.setAll(values, entry);
    return values;
  }

  /** Hann's window, scaled to a mean square of 1. */
  public static double[] hann(int size) {
    return of(size, i -> Math.sqrt(8 / 3.0) * Math.pow(Math.sin(Math.PI * (i + 0.5) / size), 2));
  }

  /** One vector after the other. */
  public static double[] concat(List<double[]> parts) {
    DoubleBuffer all = DoubleBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
    parts.forEach(all::put);
    return all.array();
  }

  /** The inner product. */
  public static double dot(double[] a, double[] b) {
    return Parallel.sum(a.length, GRAIN, (from, to) -> dot(a, from, b, from, to - from));
  }

  /** The inner product of two stretches of arrays. */
  public static double dot(double[] a, int aStart, double[] b, int bStart, int length) {
    // Four sums, so that the additions need not wait for each other.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      s0 += a[aStart + i] * b[bStart + i];
      s1 += a[aStart + i + 1] * b[bStart + i + 1];
      s2 += a[aStart + i + 2] * b[bStart + i + 2];
      s3 += a[aStart + i + 3] * b[bStart + i + 3];
    }
    for (; i < length; i++) {
      s0 += a[aStart + i] * b[bStart + i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** The Euclidean norm, also of entries whose squares would overflow or vanish. */
  public static double norm(double[] a) {
    double squares = dot(a, a);
    if (squares > 1e-280 && squares < 1e280) {
      return Math.sqrt(squares);
    }
    double largest = maxAbs(a);
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double[] unit = of(a.length, i -> a[i] / largest);
    return largest * Math.sqrt(dot(unit, unit));
  }

  /** The largest magnitude. */
  public static double maxAbs(double[] a) {
    // The bits of magnitudes are in their order, with NaN last, and compare faster.
    long largest = 0;
    for (double value : a) {
      largest = Math.max(largest, Double.doubleToRawLongBits(value) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(largest);
  }

  /** Adds {@code factor * x} to y, in place. */
  public static void addScaled(double[] y, double factor, double[] x) {
    Parallel.forRange(
        y.length,
        GRAIN,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            y[i] += factor * x[i];
          }
        });
  }

  /** Multiplies y by a factor, in place. */
  public static void scale(double[] y, double factor) {
    for (int i = 0; i < y.length; i++) {
      y[i] *= factor;
    }
  }

  /** A new vector of the entries times a factor. */
  public static double[] scaled(double factor, double[] a) {
    double[] product = a.clone();
    scale(product, factor);
    return product;
  }

  /** The squared Euclidean norm. */
  public static double squaredNorm(double[] a) {
    return dot(a, a);
  }

  /** A new vector a + b. */
  public static double[] plus(double[] a, double[] b) {
    double[] sum = a.clone();
    addScaled(sum, 1, b);
    return sum;
  }

  /** A new vector a - b. */
  public static double[] minus(double[] a, double[] b) {
    double[] difference = a.clone();
    addScaled(difference, -1, b);
    return difference;
  }

  /** A new vector of the entries' products. */
  public static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }
}
