package org.wellposed.penalty;

import java.util.function.BiFunction;
import org.wellposed.graph.Graph;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.UserFunctions;
import org.wellposed.operator.Ends;
import org.wellposed.signal.Signal;
import org.wellposed.signal.Source;

/** The penalties. The quadratic ones are the squared norm of an operator A times the solution. */
public final class Penalties {
  private Penalties() {}

  /** Penalizes the solution's size. */
  public static Penalty identity() {
    return derivative(0);
  }

  /** The stencil (-1, 2, -1), or its five-point form on an image. */
  public static Penalty laplacian(Ends ends) {
    return new LaplacianPenalty(ends);
  }

  /**
   * Penalizes the differences of an order, so polynomials of lower degree cost nothing. They are
   * not scaled by the grid step; on an image they are taken along rows and along columns.
   */
  public static Penalty derivative(int order) {
    return new DerivativePenalty(order, false);
  }

  /**
   * Penalizes the derivative of an order, by divided differences on the solution's own x, which may
   * be uneven. Pixels, and points with no x of their own, are 1 apart.
   */
  public static Penalty scaledDerivative(int order) {
    return new DerivativePenalty(order, order != 0);
  }

  /** A matrix of your own, with one column for each unknown. */
  public static Penalty matrixPenalty(Matrix a) {
    return new MatrixPenalty(a.block(0, a.rows(), 0, a.columns()));
  }

  /**
   * The Laplacian of the graph that joins points up to ceil(r n) apart, with the weights exp(-(g_i
   * - g_j)^2 / sigma) of the noisy data g.
   */
  public static Penalty similarityGraph(double r, double sigma) {
    return SimilarityPenalty.byFraction(r, sigma);
  }

  /** Like {@link #similarityGraph}, with the reach given as a count of points on each side. */
  public static Penalty similarityGraphByNeighbours(int neighbours, double sigma) {
    return SimilarityPenalty.byCount(neighbours, sigma);
  }

  /** The Laplacian of a graph of your own, with one node for each unknown. */
  public static Penalty graphLaplacian(Graph graph) {
    return new GraphPenalty(graph);
  }

  /** A graph built from a first reconstruction and then refined; it has no settings or units. */
  public static Penalty adaptiveGraph() {
    return new AdaptiveGraph();
  }

  /** The sum of the gradient's lengths, which keeps jumps sharp. */
  public static Penalty totalVariation() {
    return l1(derivative(1));
  }

  /** The sum of the values' magnitudes, which makes most of them zero. */
  public static Penalty sparsity() {
    return l1(identity());
  }

  /**
   * The sum of |A f|, with A the operator of a quadratic penalty. An image's first differences
   * count by the gradient's length, as in {@link #totalVariation}.
   */
  public static Penalty l1(Penalty quadratic) {
    return new L1Penalty(quadratic);
  }

  /**
   * The sum of h(A f), with A the operator of a quadratic penalty, and h(t) = t^2 up to |t| = delta
   * and 2 delta |t| - delta^2 beyond.
   */
  public static Penalty huber(Penalty quadratic, double delta) {
    return new HuberPenalty(quadratic, delta);
  }

  /** The sum of two penalties. Alpha multiplies all of it. */
  public static Penalty sum(Penalty first, Penalty second) {
    return new SumPenalty(first, second);
  }

  /** A multiple of a penalty, to weigh it in a {@link #sum}. */
  public static Penalty times(double factor, Penalty penalty) {
    return new ScaledPenalty(factor, penalty);
  }

  /** A {@link #similarityGraph} that is built from a guide, such as a first solution. */
  public static Penalty guidedBy(Penalty graph, Source guide) {
    return new GuidedPenalty(graph, guide);
  }

  /**
   * A penalty R of your own. The map takes a signal v and a step t to the f that minimizes t R(f) +
   * |f - v|^2 / 2; a denoiser serves too. It gets a colour image one channel at a time.
   */
  public static Penalty proximal(String name, BiFunction<Signal, Double, Signal> map) {
    return new ProximalPenalty(UserFunctions.named("proximalPenalty", name), map);
  }
}
