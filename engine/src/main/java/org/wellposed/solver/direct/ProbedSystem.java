package org.wellposed.solver.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.wellposed.linalg.Cholesky;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Parallel;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Operator;

/**
 * A system whose operators are known by their products alone. It reads their Gram matrices among
 * the unknowns that were ever free, which on a mostly dark image are few.
 */
final class ProbedSystem implements BoundedSystem {
  /** Beyond this, the factorizations cost more than an iteration does. */
  private static final int MOST_FREE = 2500;

  private final Operator kernel;
  private final Operator penalty;

  /** Each unknown that was read, with its place in the order of reading. */
  private final Map<Integer, Integer> places = new LinkedHashMap<>();

  /** For each of those, its entries of K'K and of A'A with all that were read no later. */
  private final List<double[][]> entries = new ArrayList<>();

  ProbedSystem(Operator kernel, Operator penalty) {
    this.kernel = kernel;
    this.penalty = penalty;
  }

  @Override
  public double[] descent(double[] data, double alpha, double[] f) {
    double[] descent = kernel.adjointTimes(Vectors.minus(data, kernel.times(f)));
    Vectors.addScaled(descent, -alpha, penalty.adjointTimes(penalty.times(f)));
    return descent;
  }

  @Override
  public int capacity() {
    return MOST_FREE;
  }

  @Override
  public UnaryOperator<Matrix> inverse(int[] free, double alpha) {
    return Cholesky.of(hessian(free, alpha), Vectors.EPSILON)::solveRows;
  }

  @Override
  public Matrix root(int[] free, double alpha) {
    return Cholesky.of(hessian(free, 0), Vectors.EPSILON).upper();
  }

  /** Its lower triangle, which is all that a Cholesky factorization reads. */
  private Matrix hessian(int[] free, double alpha) {
    if (places.size() > 3 * MOST_FREE) {
      places.clear();
      entries.clear();
    }
    List<Integer> unread = Arrays.stream(free).filter(j -> !places.containsKey(j)).boxed().toList();
    unread.forEach(j -> places.put(j, places.size()));
    int[] read = places.keySet().stream().mapToInt(j -> j).toArray();
    entries.addAll(
        Parallel.map(
            unread,
            j -> {
              return Stream.of(kernel, penalty)
                  .map(a -> BoundedSystem.gramColumn(a, j))
                  .map(column -> Vectors.of(place(j) + 1, k -> column[read[k]]))
                  .toArray(double[][]::new);
            }));
    int[] at = Arrays.stream(free).map(this::place).toArray();
    Matrix hessian = Matrix.zeros(at.length, at.length);
    for (int a = 0; a < at.length; a++) {
      double[] ofKernel = entries.get(at[a])[0];
      double[] ofPenalty = entries.get(at[a])[1];
      for (int b = 0; b < at.length; b++) {
        if (at[b] <= at[a]) {
          hessian.set(Math.max(a, b), Math.min(a, b), ofKernel[at[b]] + alpha * ofPenalty[at[b]]);
        }
      }
    }
    return hessian;
  }

  private int place(int unknown) {
    return Objects.requireNonNull(places.get(unknown));
  }
}
