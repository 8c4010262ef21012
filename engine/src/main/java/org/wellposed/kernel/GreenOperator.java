package org.wellposed.kernel;

import java.util.Arrays;
import java.util.List;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.SymmetricInverse;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Dense;
import org.wellposed.operator.Operator;
import org.wellposed.operator.SymmetricOperator;

/**
 * Plus or minus the pseudo-inverse of L = second derivative + diag(q), with no matrix. A product
 * iterates on fast products with L, from a tridiagonal approximation, until it is within n 1e-16 of
 * the result's norm. That takes about ten steps on a small grid, and fewer the finer the grid is.
 */
final class GreenOperator implements SymmetricOperator {
  /** Up to this size, a product with the stored matrix is faster. */
  private static final int LARGEST_DENSE = 400;

  /** Where q / n^2 is below this, L's null modes oscillate too fast for the approximation. */
  private static final double LOWEST_RESOLVED = -0.1;

  private final SecondDerivative second;
  private final double[] q;
  private final double sign;
  private final List<Shift> shifts;
  private final List<Gmres> solvers;

  GreenOperator(SecondDerivative second, double[] q, double sign) {
    this.second = second;
    this.q = q;
    this.sign = sign;
    shifts = Shift.ofPseudoInverse(s -> solver(s)::solve, q.length, lowest(q), negligible(q));
    solvers = shifts.stream().map(shift -> solver(shift.amount())).toList();
  }

  /** This operator, or its matrix where that serves better. */
  static Operator of(SecondDerivative second, double[] q, double sign) {
    double n = q.length;
    return n <= LARGEST_DENSE || lowest(q) < LOWEST_RESOLVED * n * n
        ? new Dense(matrix(second, q, sign))
        : new GreenOperator(second, q, sign);
  }

  private static double lowest(double[] q) {
    return Arrays.stream(q).min().orElseThrow();
  }

  /** The usual n eps |L| of a pseudo-inverse, capped before it can reach a true eigenvalue. */
  private static double negligible(double[] q) {
    double norm = Math.pow(Math.PI * (q.length + 1), 2) + Math.abs(lowest(q));
    return Math.min(1e-6, q.length * Vectors.EPSILON * norm);
  }

  private static Matrix matrix(SecondDerivative second, double[] q, double sign) {
    int n = q.length;
    boolean definite = lowest(q) > Shift.DEFINITE_ABOVE;
    Memory.requireMatrices(definite ? 2 : 5, n, n, "The kernel's matrix", "Use a smaller n.");
    Matrix matrix = second.toMatrix();
    for (int i = 0; i < n; i++) {
      matrix.set(i, i, matrix.get(i, i) + q[i]);
    }
    if (definite) {
      SymmetricInverse.invertDefinite(matrix);
    } else {
      matrix = SymmetricInverse.pseudoInverse(matrix, negligible(q));
    }
    Vectors.scale(matrix.array(), sign);
    return matrix;
  }

  private Gmres solver(double shift) {
    return new Gmres(
        u -> {
          double[] result = second.times(u);
          for (int i = 0; i < result.length; i++) {
            result[i] += (q[i] - shift) * u[i];
          }
          return result;
        },
        new Numerov(q, shift, second.inset()),
        q.length * Vectors.EPSILON / 2);
  }

  @Override
  public int rows() {
    return q.length;
  }

  @Override
  public void apply(double[] f, double[] u) {
    Arrays.fill(u, 0);
    for (int k = 0; k < shifts.size(); k++) {
      Vectors.addScaled(u, sign * shifts.get(k).weight(), solvers.get(k).solve(f));
    }
  }

  /** Within about n^-1.5 of this operator, relative to its norm, unless L is nearly singular. */
  @Override
  public Operator approximation() {
    return new SymmetricOperator() {
      @Override
      public int rows() {
        return q.length;
      }

      @Override
      public void apply(double[] f, double[] u) {
        solvers.get(0).approximateInverse().apply(f, u);
        Vectors.scale(u, sign * shifts.get(0).weight());
        for (int k = 1; k < shifts.size(); k++) {
          Operator term = solvers.get(k).approximateInverse();
          Vectors.addScaled(u, sign * shifts.get(k).weight(), term.times(f));
        }
      }
    };
  }

  @Override
  public Matrix toMatrix() {
    return matrix(second, q, sign);
  }

  @Override
  public String toString() {
    return "Green operator on " + q.length + " nodes";
  }
}
