package org.wellposed.solver.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wellposed.linalg.Vectors;

/**
 * The variables of an {@link InteriorPoint} for one term, or one side of the box. Each entry t of A
 * f costs the maximum of y (t - centre) - softness y^2 / 2 over the y between two limits, of which
 * one may be infinite. The optimality conditions are
 *
 * <pre>t - centre - softness y = p - q,   p (upper - y) = 0,   q (y - lower) = 0.</pre>
 */
final class Multipliers {
  /** A finite limit of y: its slack, its own multiplier (p or q), and their next steps. */
  private record Limit(
      int sign, double[] slack, double[] price, double[] priceStep, double[] shortfall) {}

  /** The place of A among the operators. */
  final int operator;

  final double[] y;
  private final double[] centre;
  private final double softness;
  private final List<Limit> limits = new ArrayList<>();
  private final double[] step;
  private final double[] offset;

  /** The derivative of y with respect to t, in Newton's linearization. */
  final double[] weight;

  /** Starts well inside the limits, for entries t that may be off by a size. */
  Multipliers(
      int operator,
      double[] t,
      double[] centre,
      double softness,
      double lower,
      double upper,
      double size,
      double force) {
    this.operator = operator;
    this.centre = centre;
    this.softness = softness;
    int n = t.length;
    double start = Double.isInfinite(lower) ? -force : Double.isInfinite(upper) ? force : 0;
    y = Vectors.of(n, i -> start);
    step = new double[n];
    offset = new double[n];
    weight = new double[n];
    for (int sign : new int[] {1, -1}) {
      double slack = sign > 0 ? upper - start : start - lower;
      if (Double.isFinite(slack)) {
        double[] price = Vectors.of(n, i -> Math.max(0, sign * (t[i] - centre[i])) + size);
        limits.add(new Limit(sign, Vectors.of(n, i -> slack), price, new double[n], new double[n]));
      }
    }
  }

  /** The number of complementary pairs. */
  int pairs() {
    return limits.size() * y.length;
  }

  /** Sets the weights, none above a greatest, and forgets the last step. */
  void linearize(double greatest) {
    Arrays.fill(weight, softness + 1 / greatest);
    Arrays.fill(step, 0);
    for (Limit limit : limits) {
      for (int i = 0; i < y.length; i++) {
        weight[i] += limit.price[i] / limit.slack[i];
      }
    }
    Arrays.setAll(weight, i -> 1 / weight[i]);
  }

  /**
   * Takes from a residual the y that Newton's method, aiming at products of mu, gives at this t.
   */
  void aim(double[] t, double mu, double[] residual) {
    for (int i = 0; i < y.length; i++) {
      offset[i] = t[i] - centre[i] - softness * y[i];
    }
    for (Limit limit : limits) {
      for (int i = 0; i < y.length; i++) {
        limit.shortfall[i] = mu + limit.sign * limit.priceStep[i] * step[i];
        offset[i] -= limit.sign * limit.shortfall[i] / limit.slack[i];
      }
    }
    for (int i = 0; i < y.length; i++) {
      residual[i] -= y[i] + weight[i] * offset[i];
    }
  }

  /** Finds the steps that go with a change of t, and returns how far they can be followed. */
  double follow(double[] change) {
    Arrays.setAll(step, i -> weight[i] * (change[i] + offset[i]));
    double fastest = 0;
    for (Limit limit : limits) {
      for (int i = 0; i < y.length; i++) {
        double closing = limit.sign * step[i] / limit.slack[i];
        limit.priceStep[i] = limit.shortfall[i] / limit.slack[i] + limit.price[i] * (closing - 1);
        fastest = Math.max(fastest, Math.max(closing, -limit.priceStep[i] / limit.price[i]));
      }
    }
    return 1 / fastest;
  }

  /** The sum of the pairs' products, once the steps are followed so far. */
  double gap(double length) {
    double sum = 0;
    for (Limit limit : limits) {
      for (int i = 0; i < y.length; i++) {
        sum +=
            (limit.price[i] + length * limit.priceStep[i])
                * (limit.slack[i] - length * limit.sign * step[i]);
      }
    }
    return sum;
  }

  void move(double length) {
    Vectors.addScaled(y, length, step);
    for (Limit limit : limits) {
      Vectors.addScaled(limit.price, length, limit.priceStep);
      Vectors.addScaled(limit.slack, -length * limit.sign, step);
    }
  }

  /** Puts the entries that a kink or a bound holds more firmly than rho exactly there. */
  void settle(SplitVariable split, double rho) {
    for (int i = 0; i < y.length && softness == 0; i++) {
      if (weight[i] > rho) {
        split.z[i] = centre[i];
        split.u[i] = y[i];
      }
    }
  }
}
