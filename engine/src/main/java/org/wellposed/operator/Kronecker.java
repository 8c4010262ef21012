package org.wellposed.operator;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Lazy;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Svd;
import org.wellposed.linalg.Vectors;

/** Takes an image F, listed row by row, to down * F * across'. The product is never formed. */
@Internal
public final class Kronecker implements Operator {
  /** Up to so many singular values that matter, and entries, its compressed matrix is stored. */
  private static final int MOST_PAIRS = 1000;

  private static final int MOST_ENTRIES = 1 << 24;

  /** Products below this share of the largest are many, and no measurement sees them. */
  private static final double NEGLIGIBLE = 1e-10;

  private final Operator down;
  private final Operator across;
  private final Lazy<Optional<Compression>> compression = new Lazy<>(this::compress);

  /** From the operator on each column and that on each row. */
  public Kronecker(Operator down, Operator across) {
    this.down = down;
    this.across = across;
  }

  @Override
  public int rows() {
    return down.rows() * across.rows();
  }

  @Override
  public int columns() {
    return down.columns() * across.columns();
  }

  @Override
  public void apply(double[] x, double[] y) {
    Matrix image = Matrix.wrap(down.columns(), across.columns(), x);
    onBothSides(image, down::timesRows, across::timesRows, across.rows(), y);
  }

  @Override
  public void applyAdjoint(double[] y, double[] x) {
    Matrix image = Matrix.wrap(down.rows(), across.rows(), y);
    onBothSides(image, down::adjointTimesRows, across::adjointTimesRows, across.columns(), x);
  }

  /** The columns are taken while the rows are short. */
  private void onBothSides(
      Matrix image,
      UnaryOperator<Matrix> first,
      UnaryOperator<Matrix> onRows,
      int width,
      double[] result) {
    UnaryOperator<Matrix> onColumns =
        a -> down instanceof Identity ? a : first.apply(a.transpose()).transpose();
    Matrix both =
        width > image.columns()
            ? onRows.apply(onColumns.apply(image))
            : onColumns.apply(onRows.apply(image));
    System.arraycopy(both.array(), 0, result, 0, result.length);
  }

  @Override
  public boolean isDense() {
    return compression().isPresent();
  }

  /** Its compression, if few products of the factors' singular values matter. */
  Optional<Compression> compression() {
    return compression.get();
  }

  /** Keeps those pairs of singular vectors (Venkataramanan, Song and Hurlimann, 2002). */
  private Optional<Compression> compress() {
    if (!down.isDense() || !across.isDense()) {
      return Optional.empty();
    }
    Svd first = Svd.of(down.toMatrix());
    Svd second = Svd.of(across.toMatrix());
    int width = second.values().length;
    double[] values =
        Vectors.of(
            first.values().length * width,
            k -> first.values()[k / width] * second.values()[k % width]);
    int[] pairs =
        IntStream.range(0, values.length).filter(k -> values[k] > NEGLIGIBLE * values[0]).toArray();
    if (pairs.length == 0
        || pairs.length > MOST_PAIRS
        || (long) pairs.length * columns() > MOST_ENTRIES) {
      return Optional.empty();
    }
    int n = across.columns();
    Matrix reduced =
        Matrix.ofRows(
            pairs.length,
            i -> {
              double[] left = Vectors.scaled(values[pairs[i]], first.vt().row(pairs[i] / width));
              double[] right = second.vt().row(pairs[i] % width);
              return Matrix.of(left.length, n, (a, b) -> left[a] * right[b]).array();
            });
    Operator vectors = new Kronecker(new Dense(first.u()), new Dense(second.u()));
    return Optional.of(
        new Compression(new Product(vectors, new Placement(values.length, pairs)), reduced));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Kronecker that && down.equals(that.down) && across.equals(that.across);
  }

  @Override
  public int hashCode() {
    return Objects.hash(down, across);
  }

  /** Puts values at some places among zeros. */
  private record Placement(int rows, int[] places) implements Operator {
    @Override
    public int columns() {
      return places.length;
    }

    @Override
    public void apply(double[] x, double[] y) {
      Arrays.fill(y, 0);
      for (int k = 0; k < places.length; k++) {
        y[places[k]] = x[k];
      }
    }

    @Override
    public void applyAdjoint(double[] y, double[] x) {
      Arrays.setAll(x, k -> y[places[k]]);
    }
  }
}
