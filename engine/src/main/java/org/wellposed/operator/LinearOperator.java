package org.wellposed.operator;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Lazy;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Svd;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;
import org.wellposed.signal.Source;

/** A problem's kernel or penalty as a linear map between signals. Safe for many threads. */
public final class LinearOperator {
  /**
   * The thin singular value decomposition: the matrix is u diag(values) v'.
   *
   * @param u the left singular vectors, as columns
   * @param values the singular values, largest first
   * @param v the right singular vectors, as columns
   */
  public record Decomposition(Matrix u, double[] values, Matrix v) {}

  private final Operator operator;
  private final Grid domain;
  private final Grid range;
  private final Supplier<Double> norm;

  private LinearOperator(Operator operator, Grid domain, Grid range, Supplier<Double> norm) {
    this.operator = operator;
    this.domain = domain;
    this.range = range;
    this.norm = norm;
  }

  /** An operator with the grids of its arguments and of its results. */
  @Internal
  public static LinearOperator of(Operator operator, Grid domain, Grid range) {
    return new LinearOperator(operator, domain, range, new Lazy<>(() -> SpectralNorm.of(operator)));
  }

  /** The number of values in a result. */
  public int rows() {
    return range.size();
  }

  /** The number of values in an argument. */
  public int columns() {
    return domain.size();
  }

  /**
   * The product with a signal, with each channel of a colour image, or with a function's samples.
   */
  public Signal times(Source source) {
    Signal signal = source instanceof Signal given ? given : source.on(domain, "times");
    Checks.require(
        signal.grid().hasShapeOf(domain)
            || (!signal.grid().isImage() && signal.grid().size() == columns()),
        "times: the operator takes %s, but got %s. Its adjoint takes %s.",
        domain,
        signal.grid(),
        range);
    return Signal.ofChannels(
        range,
        IntStream.range(0, signal.channels())
            .mapToObj(signal::channel)
            .map(operator::times)
            .toList());
  }

  /** The map that applies another first, and then this one. */
  public LinearOperator times(LinearOperator right) {
    Checks.require(
        right.rows() == columns(),
        "times: the left operator takes %s, but the right one gives %s. Use an adjoint.",
        domain,
        right.range);
    return of(new Product(operator, right.operator), right.domain, range);
  }

  /** The transposed map. */
  public LinearOperator adjoint() {
    return new LinearOperator(
        new Adjoint(operator), /* domain= */ range, /* range= */ domain, norm);
  }

  /** The largest singular value, found without forming the matrix. */
  public double norm() {
    return norm.get();
  }

  /** A copy of the dense matrix; refused if it cannot fit in memory. */
  public Matrix matrix() {
    return operator.toMatrix().block(0, rows(), 0, columns());
  }

  /** The singular value decomposition of the {@link #matrix}. */
  public Decomposition svd() {
    Svd svd = Svd.of(matrix());
    return new Decomposition(svd.u(), svd.values(), svd.vt().transpose());
  }

  private record Adjoint(Operator of) implements Operator {
    @Override
    public int rows() {
      return of.columns();
    }

    @Override
    public int columns() {
      return of.rows();
    }

    @Override
    public void apply(double[] x, double[] y) {
      of.applyAdjoint(x, y);
    }

    @Override
    public void applyAdjoint(double[] y, double[] x) {
      of.apply(y, x);
    }
  }

  @Override
  public String toString() {
    return "operator from " + domain + " to " + range;
  }
}
