package org.wellposed.solver;

import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Qr;
import org.wellposed.linalg.Vectors;

/** Refuses problems that have no single minimizer. */
@Internal
public final class Uniqueness {
  private static final double SINGULAR = 1e-14;

  /** Beyond this, the squares of a kernel's small singular values leave the range of doubles. */
  private static final double LARGEST_SCALE = 1e60;

  private Uniqueness() {}

  /** Fails unless this weighted kernel can be solved with. */
  public static void requireUsableKernel(Matrix kernel) {
    requireUsableScale(Vectors.maxAbs(kernel.array()));
  }

  /** Fails unless a weighted kernel whose largest entry has this size can be solved with. */
  public static void requireUsableScale(double largest) {
    Checks.require(
        largest != 0,
        "kernel: is 0 everywhere (or wherever the weights are not), so the data say nothing about"
            + " the solution. Check the kernel's settings and their units.");
    Checks.require(
        largest < LARGEST_SCALE && largest > 1 / LARGEST_SCALE,
        "kernel: its largest entry, times the weights, is %s, but must lie from %s to %s. Change"
            + " the units.",
        largest,
        1 / LARGEST_SCALE,
        LARGEST_SCALE);
  }

  /** Fails if the factorization of the kernel above the penalty is singular. */
  public static void require(Qr stacked, Matrix kernel) {
    int n = kernel.columns();
    if (stacked.r().rows() == n && stacked.reciprocalCondition() > SINGULAR) {
      return;
    }
    double[] ones = Vectors.of(n, i -> 1);
    double onConstants = Vectors.norm(stacked.r().times(ones));
    throw ignoring(
        onConstants < 1e-12 * Vectors.norm(stacked.r().array()) ? "constants" : "some signals");
  }

  /** The error for a kernel and a penalty that are both blind to something. */
  public static IllegalArgumentException ignoring(String what) {
    return new IllegalArgumentException(
        "penalty: the kernel and the penalty both ignore "
            + what
            + ", so there is no unique solution. Use a penalty that sees them, such as identity or"
            + " laplacian(dirichlet); a similarityGraph needs a larger sigma.");
  }
}
