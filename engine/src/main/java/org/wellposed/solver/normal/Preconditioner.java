package org.wellposed.solver.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wellposed.graph.GraphLaplacian;
import org.wellposed.linalg.ConjugateGradients.Inverse;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Lazy;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Operator;
import org.wellposed.operator.Projected;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Statistics;
import org.wellposed.solver.normal.NormalEquations.Weight;

/** Approximate inverses of the Hessian of {@link NormalEquations}, from what structure it has. */
@Internal
public final class Preconditioner {
  private static final int WIDEST_BAND = 128;
  private static final int MOST_UNKNOWNS = 600;
  private static final int MOST_STORED = 2500;

  /** Beyond this multiple of the kernel, other operators drown it in a factorization's rounding. */
  private static final double DROWNING = 1e11;

  /** From this ratio of a graph's degrees on, allowing for them saves more steps than it costs. */
  private static final double UNEVEN = 20;

  private final List<Operator> operators;
  private final DiagonalApproximation diagonal;
  private final boolean isProjected;
  private final Lazy<Optional<Grams>> grams;
  private final double @Nullable [] unevenness;

  /** What it may factorize, beside narrow bands. */
  public enum Reach {
    /** Nothing else. */
    BANDS,
    /** The bands of all but the kernel, for which a low rank stands in. */
    LOW_RANK,
    /** The whole matrices. */
    DENSE
  }

  /** For operators on a grid. */
  public Preconditioner(Grid grid, List<Operator> operators, Reach reach) {
    this.operators = operators;
    // A few free terms change few eigenvalues, each of which costs conjugate gradients one step.
    List<Operator> plain = new ArrayList<>(operators);
    plain.set(0, Projected.undone(operators.get(0)));
    isProjected = !plain.equals(operators);
    diagonal = DiagonalApproximation.of(grid, plain);
    boolean line = grid.rows() == 1;
    int widest = reach == Reach.DENSE ? Math.min(WIDEST_BAND, grid.size() / 4) : WIDEST_BAND;
    grams =
        new Lazy<>(
            () ->
                (line
                        ? BandedGrams.of(reach == Reach.DENSE ? operators : plain, widest)
                        : Optional.<Grams>empty())
                    .or(
                        () ->
                            reach == Reach.DENSE
                                ? Optional.of(new DenseGrams(operators))
                                : Optional.empty())
                    .or(
                        () ->
                            reach == Reach.LOW_RANK && line
                                ? LowRankGrams.of(operators, diagonal.squares().get(0), widest)
                                : Optional.empty()));
    unevenness =
        line && operators.get(1) instanceof GraphLaplacian graph
            ? unevenness(graph.diagonal())
            : null;
  }

  /** Each squared degree over their mean, if they differ enough to matter. */
  private static double @Nullable [] unevenness(double[] degrees) {
    double largest = Vectors.maxAbs(degrees);
    if (Arrays.stream(degrees).allMatch(degree -> UNEVEN * degree >= largest)) {
      return null;
    }
    double mean = Vectors.dot(degrees, degrees) / degrees.length;
    return Vectors.of(degrees.length, i -> degrees[i] * degrees[i] / mean);
  }

  /** Whether an objective is small enough for many dense factorizations. */
  public static boolean mayFactorize(Objective objective) {
    return objective.grid().size() <= (objective.kernel().isDense() ? MOST_STORED : MOST_UNKNOWNS)
        && Memory.fits(
            8.0 * objective.grid().size() * (objective.grid().size() + objective.kernel().rows()));
  }

  /** The operators that it was made for. */
  public List<Operator> operators() {
    return operators;
  }

  /** The operators in the basis of a fast transform. */
  public DiagonalApproximation diagonal() {
    return diagonal;
  }

  /** Whether {@link #at} gives the inverse itself, but for rounding. */
  public boolean isExact(List<Weight> weights) {
    Grams factor = isDiagonal(weights) || !factorizes(weights) ? null : grams.get().orElseThrow();
    return factor instanceof DenseGrams
        || (!isProjected && (isDiagonal(weights) || factor instanceof BandedGrams));
  }

  private boolean isDiagonal(List<Weight> weights) {
    return diagonal.isExact() && weights.stream().allMatch(weight -> weight.rows() == null);
  }

  /** Whether a factorization serves, which follows any weights of rows. */
  public boolean factorizes(List<Weight> weights) {
    return grams.get().isPresent()
        && IntStream.range(1, weights.size())
            .filter(i -> !(operators.get(i) instanceof Identity) && weights.get(i).rows() == null)
            .allMatch(
                i ->
                    weights.get(i).scale() * diagonal.greatest(i)
                        < DROWNING * diagonal.greatest(0));
  }

  /** The inverse under these weights. */
  public Inverse at(List<Weight> weights) {
    if (!isDiagonal(weights) && factorizes(weights)) {
      return grams.get().orElseThrow().inverse(weights);
    }
    int n = operators.get(0).columns();
    double[] scales = new double[weights.size()];
    double[] pointwise = null;
    for (int i = 0; i < scales.length; i++) {
      double[] rows = weights.get(i).rows();
      if (rows == null || !(operators.get(i) instanceof Identity)) {
        scales[i] = weights.get(i).scale() * (rows == null ? 1 : Statistics.mean(rows));
      } else if (Vectors.maxAbs(rows) > 0) {
        pointwise = pointwise == null ? new double[n] : pointwise;
        Vectors.addScaled(pointwise, weights.get(i).scale(), rows);
      }
    }
    double[] hessian = diagonal.hessian(scales);
    if (pointwise != null) {
      return damped(hessian, pointwise);
    }
    double[] factors = diagonal.invert(hessian);
    return unevenness != null
        ? uneven(factors, scales[1], unevenness)
        : (descent, result) -> diagonal.modes().filter(factors, descent, result);
  }

  /**
   * A transform cannot see a term that differs by point, so it takes its mean and damps its points.
   */
  private Inverse damped(double[] hessian, double[] pointwise) {
    double mean = Statistics.mean(hessian);
    double[] damping = Vectors.of(hessian.length, i -> Math.sqrt(mean / (mean + pointwise[i])));
    double shift = Arrays.stream(pointwise).map(p -> p * mean / (p + mean)).average().orElseThrow();
    double[] factors = diagonal.invert(Vectors.of(hessian.length, k -> hessian[k] + shift));
    return (descent, result) -> {
      Arrays.setAll(result, i -> damping[i] * descent[i]);
      diagonal.modes().filter(factors, result, result);
      Arrays.setAll(result, i -> damping[i] * result[i]);
    };
  }

  /** Rescales, node by node, the share of the inverse that a graph decides. */
  private Inverse uneven(double[] factors, double alpha, double[] squares) {
    int n = factors.length;
    double[] graph = diagonal.squares().get(1);
    double[] share = Vectors.of(n, k -> alpha * graph[k] * factors[k]);
    double[] low = Vectors.of(n, k -> factors[k] * (1 - share[k]));
    double[] high = Vectors.of(n, k -> Math.sqrt(factors[k] * share[k]));
    double kernel = Vectors.dot(diagonal.squares().get(0), share) / Arrays.stream(share).sum();
    double penalty = alpha * Arrays.stream(graph).sum() / n;
    double[] scale = Vectors.of(n, i -> (kernel + penalty) / (kernel + penalty * squares[i]));
    return (descent, result) -> {
      double[] rough = new double[n];
      diagonal.modes().filter(high, descent, rough);
      for (int i = 0; i < n; i++) {
        rough[i] *= scale[i];
      }
      diagonal.modes().filter(high, rough, rough);
      diagonal.modes().filter(low, descent, result);
      Vectors.addScaled(result, 1, rough);
    };
  }

  @Override
  public String toString() {
    return grams.get().map(Object::toString).orElse("the " + diagonal.modes());
  }
}
