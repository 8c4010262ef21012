package org.wellposed.solver.direct;

import java.util.Optional;
import org.wellposed.linalg.BandForm;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Qr;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Operator;
import org.wellposed.solver.Uniqueness;

/**
 * Elden's standard form of a dense kernel K under a banded penalty, reduced to a band. With f =
 * expand(y) + freeFit(g), the misfit is |K expand(y) - unexplained(g)| and the penalty is |y|.
 */
final class StandardForm {
  /** A kernel that sees the penalty's null space less well than this is left to the GSVD. */
  private static final double FAINTEST = 1e-7;

  private final Matrix kernel;
  private final BandedPenalty penalty;

  /** Orthonormal rows that span the data which the penalty's null space can explain. */
  private final Matrix explained;

  /** For each of those rows, the signal of no cost that gives it. */
  private final Matrix causes;

  /** Those rows times K. */
  private final Matrix overlap;

  private final BandForm reduced;

  private StandardForm(Matrix kernel, BandedPenalty penalty, Matrix explained, Matrix causes) {
    this.kernel = kernel;
    this.penalty = penalty;
    this.explained = explained;
    this.causes = causes;
    overlap = explained.times(kernel);
    reduced = BandForm.of(kernel.rows(), penalty.rank(), this::row);
  }

  /** Empty if the penalty is not banded, or the form would lose too many digits. */
  static Optional<StandardForm> of(Matrix kernel, Operator penalty) {
    Uniqueness.requireUsableKernel(kernel);
    return BandedPenalty.of(penalty).flatMap(banded -> of(kernel, banded));
  }

  private static Optional<StandardForm> of(Matrix kernel, BandedPenalty penalty) {
    Matrix free = penalty.nullSpace();
    int count = free.columns();
    if (count >= kernel.rows()) {
      return Optional.empty();
    }
    Qr seen = Qr.of(kernel.times(free));
    Matrix inverse = seen.solveR(Matrix.of(count, count, (i, j) -> i == j ? 1 : 0));
    return Vectors.norm(inverse.array()) * Vectors.norm(kernel.array()) * FAINTEST < 1
        ? Optional.of(
            new StandardForm(
                kernel, penalty, seen.q().transpose(), free.times(inverse).transpose()))
        : Optional.empty();
  }

  private double[] row(int i) {
    return penalty.liftTransposed(subtract(kernel.row(i), overlap, explained.column(i)));
  }

  Matrix kernel() {
    return kernel;
  }

  /** The matrix of y to K expand(y). */
  BandForm reduced() {
    return reduced;
  }

  /** The length of y. */
  int rank() {
    return penalty.rank();
  }

  /** The data's coefficients in the modes that the penalty is blind to. */
  double[] freeCoefficients(double[] data) {
    return explained.times(data);
  }

  /** The best fit of the data among the signals that cost nothing. */
  double[] freeFit(double[] data) {
    return causes.transposeTimes(freeCoefficients(data));
  }

  /** What that fit leaves of the data. */
  double[] unexplained(double[] data) {
    return subtract(data.clone(), explained, freeCoefficients(data));
  }

  /** The signal with R f = y whose data have no part that a signal of no cost could explain. */
  double[] expand(double[] y) {
    double[] f = penalty.lift(y);
    return subtract(f, causes, overlap.times(f));
  }

  /** The transpose of {@link #expand}; destroys its argument. */
  double[] expandTransposed(double[] v) {
    return penalty.liftTransposed(subtract(v, overlap, causes.times(v)));
  }

  /** Takes a combination of a matrix's rows from the values, in place. */
  private static double[] subtract(double[] values, Matrix rows, double[] factors) {
    for (int k = 0; k < factors.length; k++) {
      Vectors.addScaled(values, -factors[k], rows.row(k));
    }
    return values;
  }
}
