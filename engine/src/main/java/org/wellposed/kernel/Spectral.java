package org.wellposed.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.SymmetricEigen;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.operator.Dense;
import org.wellposed.signal.Grid;

/**
 * The trapezoidal rule's matrix, with its eigenvalues replaced by the continuous operator's. Both
 * lists are paired in ascending order, so no product moves by more than their largest difference,
 * and the result is as consistent as the rule.
 *
 * <p>The nodes leave out the domain's ends. Where the kernel does not vanish at an end, the last
 * node also carries the half cell beyond it; the matrix is then symmetric only in those weights.
 *
 * @param share of the eigenvalues, from the largest on, that are replaced
 */
record Spectral(double share) implements Discretization {
  private static final double TOLERATED_DOUBT = 1e-3;

  Spectral {
    Checks.require(
        share >= 0 && share <= 1,
        "spectral: share is a fraction of the eigenvalues, from 0 to 1, but was %s.",
        share);
  }

  @Override
  public DiscreteKernel apply(ContinuousKernel kernel, Kernel.Request request) {
    int n = request.size();
    kernel.requireOneDomain(this);
    Memory.requireMatrices(8, n, n, "The spectral matrix of " + kernel, "Use a smaller n.");
    LeadingEigenvalues leading = kernel.leadingEigenvalues(n, "spectral");
    double[] nodes = kernel.interiorNodes(n);
    double[] roots = Arrays.stream(weights(kernel, nodes)).map(Math::sqrt).toArray();
    SymmetricEigen rule = SymmetricEigen.of(symmetrizedRule(kernel, nodes, roots));
    double[] values = replaced(rule.values(), Arrays.stream(leading.values()).sorted().toArray());
    Matrix modes = rule.vectors();
    Matrix symmetric = modes.transposeTimes(Matrix.of(n, n, (m, j) -> values[m] * modes.get(m, j)));
    Matrix matrix =
        Matrix.of(
            n, n, (i, j) -> symmetric.get(Math.min(i, j), Math.max(i, j)) * (roots[j] / roots[i]));
    Grid grid = Grid.of(nodes);
    return new Discretized(new Dense(matrix), grid, grid, kernel, this, doubts(leading));
  }

  private double[] replaced(double[] ofRule, double[] exact) {
    double[] values = ofRule.clone();
    Arrays.stream(Eigenvalues.order(exact))
        .limit(Math.round(share * exact.length))
        .forEach(m -> values[m] = exact[m]);
    return values;
  }

  private static double[] weights(ContinuousKernel kernel, double[] nodes) {
    int n = nodes.length;
    double step = kernel.domain().length() / (n + 1);
    double[] weights = Vectors.of(n, i -> step);
    weights[0] += vanishesAt(kernel, nodes, kernel.from(), nodes[0]) ? 0 : step / 2;
    weights[n - 1] += vanishesAt(kernel, nodes, kernel.to(), nodes[n - 1]) ? 0 : step / 2;
    return weights;
  }

  /** Whether the kernel at an end is nearer to zero than to its values at the next node. */
  private static boolean vanishesAt(
      ContinuousKernel kernel, double[] nodes, double end, double next) {
    double[] atEnd = Vectors.of(nodes.length, i -> kernel.at(nodes[i], end));
    double[] atNext = Vectors.of(nodes.length, i -> finiteOrZero(kernel.at(nodes[i], next)));
    return Vectors.maxAbs(atEnd) <= Vectors.maxAbs(atNext) / 100;
  }

  /** Where the kernel is singular on the diagonal, that entry makes its row exact for constants. */
  private static Matrix symmetrizedRule(ContinuousKernel kernel, double[] nodes, double[] roots) {
    int n = nodes.length;
    Matrix rule =
        Matrix.of(
            n, n, (i, j) -> roots[i] * roots[j] * finiteOrZero(kernel.at(nodes[i], nodes[j])));
    IntStream.range(0, n)
        .filter(i -> !Double.isFinite(kernel.at(nodes[i], nodes[i])))
        .forEach(
            i -> {
              double others = Vectors.dot(rule.row(i), roots) / roots[i];
              rule.set(i, i, kernel.row(nodes[i], n).integral() - others);
            });
    return rule;
  }

  private static double finiteOrZero(double value) {
    return Double.isFinite(value) ? value : 0;
  }

  private static List<Warning> doubts(LeadingEigenvalues leading) {
    return leading.doubt() <= TOLERATED_DOUBT
        ? List.of()
        : List.of(
            Warning.Kind.DISCRETIZATION.warning(
                "spectral: this kernel is rough, and its smallest eigenvalues could be computed only"
                    + " to about %s%%. Compare with galerkin, or use a smaller n.",
                Math.ceil(1000 * leading.doubt()) / 10));
  }

  @Override
  public String toString() {
    return share == 1 ? "spectral" : Checks.message("spectral(share = %s)", share);
  }
}
