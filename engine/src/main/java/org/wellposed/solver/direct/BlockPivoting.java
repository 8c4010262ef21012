package org.wellposed.solver.direct;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Box;

/**
 * The primal-dual active set method (Hintermuller, Ito and Kunisch, 2002): solves for the free
 * unknowns, holds all that have left the box, and frees all that their bound pulls on. From the
 * minimizer at a nearby alpha it takes a few steps, however many unknowns change sides. From afar,
 * or where the normal equations lose all digits, it may fail.
 */
final class BlockPivoting {
  private static final int MOST_STEPS = 30;
  private static final int MOST_REFINEMENTS = 8;

  /** Refinement ends with a step below this share of the solution. */
  private static final double SETTLED = 1e-7;

  private final BoundedSystem system;
  private final double[] data;
  private final Box box;
  private final double alpha;
  private final double[] x;
  private final BitSet free = new BitSet();
  private double[] descent;

  private BlockPivoting(BoundedSystem system, double[] data, Box box, double alpha, double[] start) {
    this.system = system;
    this.data = data;
    this.box = box;
    this.alpha = alpha;
    x = start.clone();
    IntStream.range(0, x.length).filter(j -> box.isInside(j, x[j])).forEach(free::set);
    descent = system.descent(data, alpha, x);
  }

  /** The minimizer, if it is reached from a start within the box. */
  static Optional<double[]> minimize(BoundedSystem system, double[] data, Box box, double alpha, double[] start) {
    BlockPivoting search = new BlockPivoting(system, data, box, alpha, start);
    for (int step = 0; step < MOST_STEPS; step++) {
      Progress.report("solving within the bounds", Double.NaN);
      int[] unknowns = search.free.stream().toArray();
      UnaryOperator<Matrix> inverse = unknowns.length == 0 ? b -> b : system.inverse(unknowns, alpha).onRows();
      for (int round = 0; ; round++) {
        boolean settled = search.newton(unknowns, inverse);
        if (search.exchange()) {
          break;
        }
        if (settled || round == MOST_REFINEMENTS) {
          return settled ? Optional.of(search.x) : Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  /** Steps to the free unknowns' minimum, and says whether they were there already. */
  private boolean newton(int[] unknowns, UnaryOperator<Matrix> inverse) {
    double[] step = inverse.apply(Matrix.of(1, unknowns.length, (i, k) -> descent[unknowns[k]])).array();
    for (int k = 0; k < step.length; k++) {
      x[unknowns[k]] += step[k];
    }
    descent = system.descent(data, alpha, x);
    return Vectors.norm(step) <= SETTLED * Vectors.norm(x);
  }

  /** Says whether any unknown has changed sides. */
  private boolean exchange() {
    BitSet changed = new BitSet();
    for (int j = 0; j < x.length; j++) {
      double within = box.clamp(j, x[j]);
      boolean pulled = descent[j] > 0 ? x[j] < box.upper()[j] : descent[j] < 0 && x[j] > box.lower()[j];
      changed.set(j, free.get(j) ? within != x[j] : pulled);
      x[j] = within;
    }
    free.xor(changed);
    if (!changed.isEmpty()) {
      descent = system.descent(data, alpha, x);
    }
    return !changed.isEmpty();
  }
}
