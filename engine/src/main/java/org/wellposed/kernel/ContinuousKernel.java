package org.wellposed.kernel;

import static org.wellposed.linalg.Checks.require;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Warning;
import org.wellposed.signal.Curve;
import org.wellposed.signal.Source;

/**
 * The operator that maps f to the integral of h(x, y) f(y) over y. Its public methods are what a
 * {@linkplain Discretizations#of discretization of one's own} builds on.
 */
public abstract sealed class ContinuousKernel implements Kernel
    permits GreenKernel, IntegralKernel {
  ContinuousKernel() {}

  /** The domain's lower end. */
  public double from() {
    return domain().from();
  }

  /** The domain's upper end. */
  public double to() {
    return domain().to();
  }

  /** The value h(x, y). */
  public abstract double at(double x, double y);

  /** The n points that cut the domain into n + 1 equal cells. */
  public double[] interiorNodes(int n) {
    return domain().interiorNodes(requireCount("interiorNodes", n));
  }

  /** The midpoints of n equal cells of the domain. */
  public double[] midpoints(int n) {
    return domain().midpoints(requireCount("midpoints", n));
  }

  /**
   * The double integral of h over each pair of cells, x in the row's cell and y in the column's.
   *
   * @param edges the cells' ascending edges, within the domain
   */
  public Matrix cellIntegrals(double[] edges) {
    require(edges.length >= 2, "cellIntegrals: needs at least 2 edges, but got %s.", edges.length);
    for (int k = 0; k < edges.length; k++) {
      require(
          domain().containsNearly(edges[k]) && (k == 0 || edges[k] > edges[k - 1]),
          "cellIntegrals: the edges must ascend within the domain %s, but edge %s is %s.",
          domain(),
          k,
          edges[k]);
    }
    requireRoom(edges.length - 1, edges.length - 1);
    return Galerkin.cellIntegrals(this, edges);
  }

  /**
   * The leading eigenvalues of a symmetric kernel, largest magnitude first. Those that rounding
   * hides are zero.
   */
  public double[] eigenvalues(int count) {
    return leadingEigenvalues(requireCount("eigenvalues", count), "eigenvalues").values();
  }

  @Internal
  @Override
  public DiscreteKernel discretize(Request request) {
    request.refuseImages(this);
    Discretization chosen = request.discretization();
    return (chosen == null ? defaultDiscretization() : chosen).apply(fresh(), request);
  }

  /** An equal kernel that remembers no values of the user's functions. */
  ContinuousKernel fresh() {
    return this;
  }

  /** Where y lives. */
  abstract Interval domain();

  /** Where x lives. */
  abstract Interval dataDomain();

  abstract Discretization defaultDiscretization();

  /** The integral at each x, to near rounding, for an f with no feature far below 1 / n. */
  abstract double[] apply(Curve f, double[] x, int n);

  /** The function y -> h(x, y), with no feature missed that n cells could show. */
  abstract Piecewise row(double x, int n);

  abstract LeadingEigenvalues leadingEigenvalues(int count, String asker);

  /** Compares a discretization's eigenvalues, largest magnitude first, with this operator's. */
  abstract SpectralError spectralError(double[] discrete);

  Optional<Source> ownTruth() {
    return Optional.empty();
  }

  List<Warning> warnings() {
    return List.of();
  }

  /** Fits a function of y that belongs to this x, where kernels tend to have a kink. */
  final Piecewise fitAt(double x, DoubleUnaryOperator ofY, double[] breaks, int probes) {
    return AdaptiveFit.of(
        ofY,
        x > from() && x < to() ? Piecewise.merge(breaks, x) : breaks,
        probes,
        () -> Checks.message("kernel: for x = %s, h(x, y)", x));
  }

  static Piecewise fit(Curve f, Interval domain, int n) {
    int probes = (int) Math.min(Integer.MAX_VALUE, 2048 + 2L * n);
    return AdaptiveFit.of(f.function(), domain.edges(1), probes, () -> "truth: " + f.name());
  }

  /** Refuses a dense matrix that could not be both stored and used. */
  final void requireRoom(int rows, int columns) {
    Memory.requireMatrices(
        2,
        rows,
        columns,
        "The dense matrix of " + this,
        "Use a smaller n, or a kernel that stores no matrix: a convolution, a linearMap, or a Green"
            + " kernel under graph or sine.");
  }

  final void requireOneDomain(Object asker) {
    require(
        domain().equals(dataDomain()),
        "%s: needs x and y on one domain, but dataDomain is %s and domain is %s. Only quadrature"
            + " takes two.",
        asker,
        dataDomain(),
        domain());
  }

  private static int requireCount(String asker, int count) {
    require(count >= 1, "%s: the count must be at least 1, but was %s.", asker, count);
    Memory.require(4.0 * count, asker, "Use a smaller count.");
    return count;
  }
}
