package org.wellposed.objective;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.TraceEstimator;
import org.wellposed.operator.Operator;
import org.wellposed.operator.Projected;
import org.wellposed.operator.RowScaled;
import org.wellposed.signal.Grid;

/**
 * Minimize misfit(K f + B c) + alpha * (the sum of the terms) over one channel's unknowns f, within
 * a box. A prior has been taken out already: f is the solution's distance from it.
 *
 * @param grid the shape of f
 * @param dataGrid the shape of K f
 * @param background B, with a row for each term; c is free. Under least squares it is {@link
 *     #projected} out instead
 */
@Internal
public record Objective(
    Grid grid,
    Grid dataGrid,
    Operator kernel,
    Misfit misfit,
    List<Term> terms,
    @Nullable Box box,
    @Nullable Matrix background) {
  /** With no background. */
  public Objective(
      Grid grid,
      Grid dataGrid,
      Operator kernel,
      Misfit misfit,
      List<Term> terms,
      @Nullable Box box) {
    this(grid, dataGrid, kernel, misfit, terms, box, null);
  }

  /** The problem with these squares as its misfit, and with the background projected out. */
  public Objective projected(LeastSquares squares) {
    if (background == null) {
      return new Objective(grid, dataGrid, kernel, squares, terms, box);
    }
    Projected rest = Projected.of(kernel, background, squares.weights());
    return new Objective(
        grid,
        dataGrid,
        rest,
        squares.with(rest.unexplained(squares.data()), squares.weights()),
        terms,
        box);
  }

  /** The same data under another penalty and box. */
  public Objective with(List<Term> otherTerms, @Nullable Box otherBox) {
    return new Objective(grid, dataGrid, kernel, misfit, otherTerms, otherBox, background);
  }

  /** The same problem under another kernel of the same shape. */
  public Objective withKernel(Operator other) {
    return new Objective(grid, dataGrid, other, misfit, terms, box, background);
  }

  /** The same problem with other data. */
  public Objective withData(double[] data) {
    return new Objective(
        grid, dataGrid, kernel, misfit.with(data, misfit.weights()), terms, box, background);
  }

  /** Whether the misfit and all terms are squares. There may be a box. */
  public boolean isQuadratic() {
    return misfit instanceof LeastSquares && terms.stream().allMatch(Term::isQuadratic);
  }

  /** Whether the minimizer is linear in the data. */
  public boolean isLinear() {
    return isQuadratic() && box == null;
  }

  /** The nearest linear problem: no box, and squares that weigh each other as the terms do. */
  public Objective linearized() {
    if (isQuadratic()) {
      return with(terms, null);
    }
    Scales scales = Scales.of(this);
    double[] weights = terms.stream().mapToDouble(scales::squareWeight).toArray();
    List<Term> squares =
        IntStream.range(0, weights.length)
            .mapToObj(j -> Term.squared(terms.get(j).operator()).times(weights[j] / weights[0]))
            .toList();
    Misfit plain =
        misfit instanceof LeastSquares ? misfit : new LeastSquares(misfit.data(), misfit.weights());
    return new Objective(grid, dataGrid, kernel, plain, squares, null);
  }

  /** W K. */
  public Operator weightedKernel() {
    double[] weights = misfit.weights();
    return weights == null ? kernel : new RowScaled(weights, kernel);
  }

  /** W g, which the caller must not change. */
  public double[] weightedData() {
    return misfit.weigh(misfit.data());
  }

  /** The A of a quadratic penalty |A f|^2. */
  public Operator penaltyOperator() {
    return Term.stacked(terms);
  }

  /** What alpha multiplies. */
  public double penalty(double[] f) {
    return terms.stream()
        .mapToDouble(term -> term.weight() * term.functional().value(term.operator().times(f)))
        .sum();
  }

  /** W (g - K f), under least squares. */
  public double[] residual(double[] f) {
    return misfit.residual(kernel.times(f));
  }

  /** Minus half the misfit's gradient: K'W'W (g - K f), under least squares. */
  public double[] descent(double[] f) {
    return kernel.adjointTimes(misfit.descent(kernel.times(f)));
  }

  /** The number of data values that are not masked, less that of the terms projected out. */
  public int observations() {
    double[] weights = misfit.weights();
    int seen =
        weights == null ? kernel.rows() : (int) Arrays.stream(weights).filter(w -> w != 0).count();
    return seen - (kernel instanceof Projected rest ? rest.terms().rows() : 0);
  }

  /** Up to so many probes of the data's shape, for the trace of the map from data to fit. */
  public TraceEstimator traceEstimator(int mostProbes) {
    return TraceEstimator.of(dataGrid.rows(), dataGrid.columns(), mostProbes, misfit.weights());
  }
}
