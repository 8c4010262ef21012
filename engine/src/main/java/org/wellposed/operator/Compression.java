package org.wellposed.operator;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Qr;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Workspace;

/**
 * An operator as orthonormal columns times a matrix with as few rows as rounding allows. A least
 * squares problem keeps its minimizers when its data are projected on those columns.
 */
@Internal
public record Compression(Operator basis, Matrix reduced) {
  /** Singular values below this share of the largest are left out. */
  private static final double ROUNDING = 1e-13;

  /** A matrix of fewer entries costs too little to be worth compressing. */
  private static final int SMALL = 1 << 16;

  private static final int FIRST_SAMPLES = 32;

  /** So many samples that add nothing show that the others span all. */
  private static final int SPARE_SAMPLES = 6;

  /** That of an operator; shared with the workspace's other problems. */
  public static Compression of(Operator a, Workspace workspace) {
    return workspace.shared(() -> of(a), Compression.class, a);
  }

  private static Compression of(Operator a) {
    if ((long) a.rows() * a.columns() < SMALL) {
      return new Compression(new Identity(a.rows()), a.toMatrix());
    }
    boolean tall = a.rows() >= 2L * a.columns();
    return (a instanceof Kronecker product ? product.compression() : Optional.<Compression>empty())
        .or(() -> sampled(a, tall ? a.columns() / 2 : Math.min(a.rows(), a.columns()) / 10))
        .orElseGet(
            () -> {
              Qr qr = tall ? Qr.of(a.toMatrix()) : null;
              return qr != null
                  ? new Compression(new Dense(qr.q()), qr.r())
                  : new Compression(new Identity(a.rows()), a.toMatrix());
            });
  }

  /**
   * The span of its products with random vectors (Halko, Martinsson and Tropp, 2011, section 4.4).
   * Empty as soon as their decay shows that more than {@code most} would be needed.
   */
  private static Optional<Compression> sampled(Operator a, int most) {
    SplittableRandom random = new SplittableRandom(0);
    Matrix samples = Matrix.zeros(0, a.rows());
    for (int count = FIRST_SAMPLES; count <= most; ) {
      Progress.report("compressing the kernel", Double.NaN);
      Matrix probes =
          Matrix.of(count - samples.rows(), a.columns(), (i, j) -> random.nextGaussian());
      samples = samples.above(1, a.timesRows(probes));
      Matrix r = Qr.triangle(samples.transpose());
      double[] added = Vectors.of(count, k -> Math.abs(r.get(k, k)));
      double left = Vectors.maxAbs(Arrays.copyOfRange(added, count - SPARE_SAMPLES, count));
      double goal = ROUNDING * Vectors.maxAbs(added);
      if (left <= goal) {
        Matrix basis = Qr.of(samples.transpose()).q();
        return Optional.of(
            new Compression(new Dense(basis), a.adjointTimesRows(basis.transpose())));
      }
      double earlier =
          Vectors.maxAbs(Arrays.copyOfRange(added, count / 2 - SPARE_SAMPLES, count / 2));
      double needed = count + count / 2.0 * Math.log(left / goal) / Math.log(earlier / left);
      if (!(needed > count && needed < most)) {
        break;
      }
      count = (int) Math.min(most, Math.min(3 * count, 1.2 * needed + SPARE_SAMPLES));
    }
    return Optional.empty();
  }
}
