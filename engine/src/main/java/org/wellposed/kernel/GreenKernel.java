package org.wellposed.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.signal.Curve;
import org.wellposed.signal.Source;

/** Plus or minus the pseudo-inverse of L u = -u'' + q u with u(0) = u(1) = 0. */
final class GreenKernel extends ContinuousKernel {
  static final GreenKernel DERIV2 = new GreenKernel("deriv2", -1, new Constant(0));

  private static final Curve DERIV2_TRUTH = new Curve("x", x -> x);

  /** A Green function has no narrow feature but on its diagonal. */
  private static final int ROW_PROBES = 8;

  private final String name;
  private final double sign;
  private final DoubleUnaryOperator q;
  private volatile @Nullable SturmLiouville prepared;

  private GreenKernel(String name, double sign, DoubleUnaryOperator q) {
    this.name = name;
    this.sign = sign;
    this.q = q;
  }

  static GreenKernel of(double q) {
    Checks.require(Double.isFinite(q), "green: q must be finite, but was %s.", q);
    return new GreenKernel("green(q = " + Checks.number(q) + ")", 1, new Constant(q));
  }

  static GreenKernel of(DoubleUnaryOperator q) {
    return new GreenKernel("green { q(x) }", 1, q);
  }

  private record Constant(double value) implements DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double x) {
      return value;
    }
  }

  /** Each discretization samples a function q anew, since what that reads may have changed. */
  @Override
  ContinuousKernel fresh() {
    return q instanceof Constant ? this : new GreenKernel(name, sign, q);
  }

  double sign() {
    return sign;
  }

  boolean hasNoPotential() {
    return q instanceof Constant constant && constant.value == 0;
  }

  double[] potentialAt(double[] nodes) {
    Curve checked = new Curve("green: q", q);
    return Vectors.of(nodes.length, i -> checked.at(nodes[i]));
  }

  /** Threads that race here compute equal values. */
  private SturmLiouville differential() {
    SturmLiouville operator = prepared;
    if (operator == null) {
      operator = new SturmLiouville(q);
      prepared = operator;
    }
    return operator;
  }

  @Override
  public double at(double x, double y) {
    if (!domain().containsNearly(x) || !domain().containsNearly(y)) {
      throw new IllegalArgumentException(
          Checks.message("%s: x and y must lie in 0..1, but were %s and %s.", this, x, y));
    }
    return sign * differential().green(x, y);
  }

  @Override
  LeadingEigenvalues leadingEigenvalues(int count, String asker) {
    double[] lowest = differential().eigenvalues(count + differential().negativeModes() + 1);
    return new LeadingEigenvalues(Arrays.copyOf(Eigenvalues.sorted(inverted(lowest)), count), 0);
  }

  /** Pairs the eigenvalues by the order of L's, which holds also where L is indefinite. */
  @Override
  SpectralError spectralError(double[] discrete) {
    double[] exact = inverted(differential().eigenvalues(discrete.length));
    double[] cleaned = discrete.clone();
    boolean hasNullMode = Arrays.stream(exact).anyMatch(value -> value == 0);
    if (hasNullMode && Math.abs(discrete[0]) < 2 * Vectors.maxAbs(exact)) {
      // No eigenvalue has blown up, so the smallest one is the null mode's.
      cleaned[cleaned.length - 1] = 0;
    }
    double[] ascending = inverted(cleaned);
    Arrays.sort(ascending);
    return new SpectralError(inverted(ascending), exact);
  }

  /** Turns eigenvalues of L into this kernel's, and back. */
  private double[] inverted(double[] values) {
    return Vectors.of(values.length, m -> values[m] == 0 ? 0 : sign / values[m]);
  }

  @Override
  Interval domain() {
    return Interval.UNIT;
  }

  @Override
  Interval dataDomain() {
    return Interval.UNIT;
  }

  @Override
  Discretization defaultDiscretization() {
    return Differential.GRAPH;
  }

  @Override
  double[] apply(Curve f, double[] x, int n) {
    Piecewise solution = differential().solve(fit(f, domain(), n));
    return Vectors.of(x.length, i -> sign * solution.at(x[i]));
  }

  @Override
  Piecewise row(double x, int n) {
    return fitAt(x, y -> at(x, y), domain().edges(1), ROW_PROBES);
  }

  @Override
  Optional<Source> ownTruth() {
    return equals(DERIV2) ? Optional.of(DERIV2_TRUTH) : Optional.empty();
  }

  @Override
  List<Warning> warnings() {
    return differential().isSingular()
        ? List.of(
            Warning.Kind.KERNEL.warning(
                "%s: -u'' + q u is singular for this q, and the kernel is its pseudo-inverse. The"
                    + " data say nothing about the solution's part along its null function.",
                name))
        : List.of();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof GreenKernel that && sign == that.sign && q.equals(that.q);
  }

  @Override
  public int hashCode() {
    return Objects.hash(sign, q);
  }

  @Override
  public String toString() {
    return name;
  }
}
