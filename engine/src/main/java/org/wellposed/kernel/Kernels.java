package org.wellposed.kernel;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.wellposed.linalg.Matrix;

/**
 * The forward models, but for the {@link Blurs}. {@link Kernel#times} chains them.
 *
 * <p>The ten classics have the matrix, data and solution of P. C. Hansen's Regularization Tools
 * 4.1. Those built on box functions (baart, phillips, ursell, wing) hold the values times the
 * square root of the cell's width, as they do there.
 */
public final class Kernels {
  private Kernels() {}

  /** Maps f to the u with u'' = f and u(0) = u(1) = 0. Its own solution is f(x) = x. */
  public static ContinuousKernel deriv2() {
    return GreenKernel.DERIV2;
  }

  /** Maps f to the u with -u'' + q u = f and u(0) = u(1) = 0; a pseudo-inverse if singular. */
  public static ContinuousKernel green(double q) {
    return GreenKernel.of(q);
  }

  /** Like {@link #green(double)}, for any bounded q(x), which may jump. */
  public static ContinuousKernel green(DoubleUnaryOperator q) {
    return GreenKernel.of(q);
  }

  /** Maps f to the integral of h(x, y) f(y) over y, with x and y in 0..1. */
  public static ContinuousKernel integral(DoubleBinaryOperator h) {
    return integral(0, 1, h);
  }

  /** Maps f to the integral of h(x, y) f(y) over y, with x and y in from..to. */
  public static ContinuousKernel integral(double from, double to, DoubleBinaryOperator h) {
    return integral(from, to, from, to, h);
  }

  /** An integral over y in from..to, whose result lives on x in dataFrom..dataTo. */
  public static ContinuousKernel integral(
      double from, double to, double dataFrom, double dataTo, DoubleBinaryOperator h) {
    return new IntegralKernel(new Interval(from, to), new Interval(dataFrom, dataTo), h);
  }

  /** A matrix of any shape. An image enters it row by row. */
  public static Kernel matrix(Matrix a) {
    return OperatorKernel.of(a);
  }

  /**
   * A map known only by its products. They are tried at once on random vectors, and refused if
   * their sizes are off or they are not each other's adjoint.
   *
   * @param forward from {@code columns} values to {@code rows} values
   * @param adjoint the transposed product, from {@code rows} values to {@code columns} values
   */
  public static Kernel linearMap(
      int rows, int columns, UnaryOperator<double[]> forward, UnaryOperator<double[]> adjoint) {
    return new OperatorKernel("linearMap", LinearMap.of(rows, columns, forward, adjoint));
  }

  /** Sums of decays exp(-t / tau), with t the data's own x. The solution's x is tau. */
  public static Kernel exponentials(double[] tau) {
    return Exponentials.of(tau, null);
  }

  /** Sums of decays at the given times t, so that data can be simulated. */
  public static Kernel exponentials(double[] tau, double[] t) {
    return Exponentials.of(tau, t);
  }

  /** The matrix h(x_i, grid_j), with x the data's own. The solution's x is the grid. */
  public static Kernel mixture(double[] grid, DoubleBinaryOperator h) {
    return Mixture.of(grid, null, h, false);
  }

  /** A mixture at the given x, so that data can be simulated. */
  public static Kernel mixture(double[] grid, double[] x, DoubleBinaryOperator h) {
    return Mixture.of(grid, x, h, false);
  }

  /**
   * A mixture times the grid's weights in the trapezoid rule, so that the solution is a density.
   */
  public static Kernel integral(double[] grid, DoubleBinaryOperator h) {
    return Mixture.of(grid, null, h, true);
  }

  /** An integral over a grid at the given x, so that data can be simulated. */
  public static Kernel integral(double[] grid, double[] x, DoubleBinaryOperator h) {
    return Mixture.of(grid, x, h, true);
  }

  /** The kernels for both parts of complex data. The solution is real. */
  public static Kernel complex(Kernel real, Kernel imaginary) {
    return new ComplexKernel(real, imaginary);
  }

  /** Takes an image F to K1 F K2', where K1 is {@code down} and K2 is {@code across}. */
  public static Kernel separable(Kernel down, Kernel across) {
    return new Separable(down, across);
  }

  /** A 1-D kernel on every row of an image. Penalty and background act on each row by itself. */
  public static Kernel eachRow(Kernel kernel) {
    return new Separable(null, kernel);
  }

  /**
   * Maps f to twice the integral of f(r) r / sqrt(r^2 - x^2) over r above x. The first point is the
   * axis, and the step is 1 unless the data have an x.
   */
  public static Kernel abel() {
    return new Abel();
  }

  /** Light through a slit, by Shaw; n is even. */
  public static Kernel shaw() {
    return Classic.SHAW;
  }

  /** A convolution with a cosine bump, by Phillips; n is a multiple of 4. */
  public static Kernel phillips() {
    return Classic.PHILLIPS;
  }

  /** The kernel exp(s cos t), by Baart; n is even. */
  public static Kernel baart() {
    return Classic.BAART;
  }

  /** The inverse heat equation, a Volterra problem; n is even. */
  public static Kernel heat() {
    return Classic.HEAT;
  }

  /** Gravity surveying of a mass at depth 0.25. */
  public static Kernel gravity() {
    return Classic.GRAVITY;
  }

  /** The kernel sqrt(s^2 + t^2), by Fox and Goodwin. */
  public static Kernel foxgood() {
    return Classic.FOXGOOD;
  }

  /** The kernel t exp(-s t^2) with a box as its solution, by Wing. */
  public static Kernel wing() {
    return Classic.WING;
  }

  /** Five spikes on a step, under a heat kernel; n is at least 5. */
  public static Kernel spikes() {
    return Classic.SPIKES;
  }

  /** The kernel 1 / (s + t + 1), by Ursell, with data that no square-integrable solution fits. */
  public static Kernel ursell() {
    return Classic.URSELL;
  }

  /** The Laplace transform, by Gauss-Laguerre quadrature. */
  public static Kernel iLaplace() {
    return Classic.I_LAPLACE;
  }
}
