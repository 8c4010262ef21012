package org.wellposed.solver.direct;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Box;
import org.wellposed.signal.Grid;

/**
 * Block principal pivoting (Judice and Pires, 1994), also known as the primal-dual active set
 * method: solves for the free unknowns, holds all that have left the box, and frees those that
 * their bound pulls on most. From the minimizer at a nearby alpha it takes a few steps, however
 * many unknowns change sides. If that fails to lower the objective, it goes on by projected
 * searches, which always do (More and Toraldo, 1991). It fails where the normal equations lose all
 * digits.
 */
final class BlockPivoting {
  private static final int MOST_STEPS = 500;
  private static final int MOST_REFINEMENTS = 8;

  /** Refinement ends with a step below this share of the solution. */
  private static final double SETTLED = 1e-7;

  private final BoundedSystem system;
  private final double[] data;
  private final Box box;
  private final Grid grid;
  private final double alpha;
  private final BitSet free = new BitSet();
  private Point now;

  /** The last minimum among its own free unknowns; at first, the start. */
  private Point best;

  private boolean isCareful;

  /** How many have changed sides so far, each way. While most stay free, many more are freed. */
  private int freed;

  private int held;

  private int fewestOutside = Integer.MAX_VALUE;

  private record Point(double[] x, double[] descent) {
    /** Exact for a quadratic, and free of the cancellation between its values. */
    boolean isBelow(Point other) {
      return Vectors.dot(Vectors.plus(descent, other.descent), Vectors.minus(x, other.x)) >= 0;
    }
  }

  /** From a start within the objective's box, with its data as the system takes them. */
  BlockPivoting(
      BoundedSystem system, double[] data, Box box, Grid grid, double alpha, double[] start) {
    this.system = system;
    this.data = data;
    this.box = box;
    this.grid = grid;
    this.alpha = alpha;
    best = at(start);
    now = best;
    freeInside();
  }

  private Point at(double[] x) {
    return new Point(x, system.descent(data, alpha, x));
  }

  private void freeInside() {
    IntStream.range(0, now.x.length).forEach(j -> free.set(j, box.isInside(j, now.x[j])));
  }

  /** The minimizer, if it is reached. */
  Optional<double[]> minimize() {
    for (int step = 0; step < MOST_STEPS && free.cardinality() <= system.capacity(); step++) {
      Progress.report("solving within the bounds", Double.NaN);
      int[] unknowns = free.stream().toArray();
      UnaryOperator<Matrix> inverse =
          unknowns.length == 0 ? b -> b : system.inverse(unknowns, alpha);
      for (int round = 0; ; round++) {
        double[] aim = newton(unknowns, inverse);
        boolean settled = Vectors.norm(Vectors.minus(aim, now.x)) <= SETTLED * Vectors.norm(aim);
        if (exchange(aim)) {
          break;
        }
        if (settled || round == MOST_REFINEMENTS) {
          return settled ? Optional.of(now.x) : Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  /** The minimum among the free unknowns, with no regard for the box. */
  private double[] newton(int[] unknowns, UnaryOperator<Matrix> inverse) {
    double[] step =
        inverse.apply(Matrix.of(1, unknowns.length, (i, k) -> now.descent[unknowns[k]])).array();
    double[] aim = now.x.clone();
    for (int k = 0; k < step.length; k++) {
      aim[unknowns[k]] += step[k];
    }
    return aim;
  }

  /**
   * Moves, and says whether any unknown has changed sides. While some are outside, none is freed,
   * unless those are fewer than ever.
   */
  private boolean exchange(double[] aim) {
    int[] outside = free.stream().filter(j -> box.clamp(j, aim[j]) != aim[j]).toArray();
    if (outside.length > 0) {
      boolean frees = !isCareful && outside.length < fewestOutside;
      fewestOutside = Math.min(fewestOutside, outside.length);
      held += outside.length;
      int[] pulled = frees ? mostPulled(at(aim)) : new int[0];
      now = isCareful ? searched(aim, outside) : at(projected(aim, 1));
      Arrays.stream(outside).filter(j -> !box.isInside(j, now.x[j])).forEach(free::clear);
      release(pulled);
      return true;
    }
    now = at(aim);
    int[] pulled = mostPulled(now);
    boolean stalled = !now.isBelow(best) || (held > 0 && Arrays.equals(now.x, best.x));
    if (pulled.length > 0 && stalled && !isCareful) {
      isCareful = true;
      now = best;
      freeInside();
      return true;
    }
    best = now;
    release(pulled);
    return pulled.length > 0;
  }

  private void release(int[] unknowns) {
    Arrays.stream(unknowns).forEach(free::set);
    freed += unknowns.length;
  }

  private double[] projected(double[] aim, double length) {
    return Vectors.of(
        aim.length,
        j -> box.clamp(j, length == 1 ? aim[j] : now.x[j] + length * (aim[j] - now.x[j])));
  }

  /** The longest of some steps that lowers the objective; at the least, that to the first bound. */
  private Point searched(double[] aim, int[] outside) {
    double first =
        Arrays.stream(outside)
            .mapToDouble(j -> (box.clamp(j, aim[j]) - now.x[j]) / (aim[j] - now.x[j]))
            .min()
            .orElseThrow();
    for (double length = 1; first > 0 && length > 2 * first; length /= 2) {
      Point trial = at(projected(aim, length));
      if (trial.isBelow(now)) {
        return trial;
      }
    }
    return first == 0 ? now : at(projected(aim, Math.min(1, first * (1 + 1e-9))));
  }

  /**
   * Neighbours are pulled alike, and mostly relieve each other, so the peaks of the pull come
   * first.
   */
  private int[] mostPulled(Point point) {
    double[] x = point.x;
    double[] descent = point.descent;
    double[] pull =
        Vectors.of(
            x.length,
            j ->
                !free.get(j) && x[j] != (descent[j] > 0 ? box.upper() : box.lower())[j]
                    ? Math.abs(descent[j])
                    : 0);
    Map<Boolean, List<Integer>> pulled =
        IntStream.range(0, x.length)
            .filter(j -> pull[j] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -pull[j]))
            .collect(Collectors.partitioningBy(j -> isPeak(pull, j)));
    return Stream.concat(
            Objects.requireNonNull(pulled.get(true)).stream(),
            Objects.requireNonNull(pulled.get(false)).stream()
                .limit(isCareful ? 0 : free.cardinality() / (held * 4 <= freed ? 1 : 8)))
        .mapToInt(j -> j)
        .toArray();
  }

  private boolean isPeak(double[] pull, int j) {
    int width = grid.columns();
    for (int row = Math.max(0, j / width - 1);
        row <= Math.min(grid.rows() - 1, j / width + 1);
        row++) {
      for (int column = Math.max(0, j % width - 1);
          column <= Math.min(width - 1, j % width + 1);
          column++) {
        if (pull[row * width + column] > pull[j]) {
          return false;
        }
      }
    }
    return true;
  }
}
