package org.wellposed.solver.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.wellposed.linalg.Cholesky;
import org.wellposed.linalg.ConjugateGradients.Inverse;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Qr;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Operator;
import org.wellposed.operator.RowScaled;
import org.wellposed.solver.normal.NormalEquations.Weight;

/**
 * Bands for all operators but the kernel, which is close to F F' + tau I with a few columns in F if
 * it smooths much: Nystrom's approximation from its slowest cosines. Woodbury's identity inverts
 * the sum.
 *
 * @param bands with tau I in the kernel's place
 * @param factor F, transposed
 */
record LowRankGrams(Grams bands, Matrix factor) implements Grams {
  private static final int MOST_RANK = 128;
  private static final int MOST_ENTRIES = 1 << 23;

  /**
   * Empty unless all other operators are banded. The kernel's eigenvalues are in order of
   * frequency.
   */
  static Optional<Grams> of(List<Operator> operators, double[] eigenvalues, int widest) {
    Operator kernel = operators.get(0);
    int n = kernel.columns();
    int rank =
        Math.max(
            1, Math.min(Math.min(MOST_RANK, n / 2), MOST_ENTRIES / Math.max(n, kernel.rows())));
    double tau =
        Math.max(
            Vectors.maxAbs(Arrays.copyOfRange(eigenvalues, rank, n / 2 + 1)),
            1e-10 * Vectors.maxAbs(eigenvalues));
    List<Operator> others = new ArrayList<>(operators);
    others.set(0, RowScaled.of(Math.sqrt(tau), new Identity(n)));
    return BandedGrams.of(others, widest)
        .map(
            bands -> {
              Matrix slow =
                  Matrix.ofRows(
                      rank,
                      k -> kernel.times(Vectors.of(n, i -> Math.cos(Math.PI * k * (i + 0.5) / n))));
              Matrix basis = Qr.of(slow.transpose()).q().transpose();
              return new LowRankGrams(
                  bands, Matrix.ofRows(basis.rows(), k -> kernel.adjointTimes(basis.row(k))));
            });
  }

  @Override
  public Inverse inverse(List<Weight> weights) {
    Inverse banded = bands.inverse(weights);
    Matrix solved =
        Matrix.ofRows(
            factor.rows(),
            k -> {
              double[] row = new double[factor.columns()];
              banded.apply(factor.row(k), row);
              return row;
            });
    Matrix capacitance = factor.timesTranspose(solved);
    for (int k = 0; k < capacitance.rows(); k++) {
      capacitance.set(k, k, capacitance.get(k, k) + 1 / weights.get(0).scale());
    }
    Cholesky small = Cholesky.of(capacitance, RIDGE);
    return (descent, result) -> {
      double[] amounts = solved.times(descent);
      small.solve(amounts);
      banded.apply(descent, result);
      Vectors.addScaled(result, -1, solved.transposeTimes(amounts));
    };
  }

  @Override
  public String toString() {
    return "a banded factorization plus a low rank";
  }
}
