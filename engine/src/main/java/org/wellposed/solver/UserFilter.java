package org.wellposed.solver;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Lazy;
import org.wellposed.linalg.UserFunctions;

/** The solutions under a user's filter factors. What the penalty ignores is kept whole. */
final class UserFilter extends FilterFamily {
  private static final int DECADES = 80;
  private static final double STEP = 1e-3;

  private final String name;
  private final DoubleBinaryOperator factor;
  private final Lazy<Range> range = new Lazy<>(this::findRange);

  UserFilter(String name, DoubleBinaryOperator factor, Diagonalization problem) {
    super(problem);
    this.name = name;
    this.factor = factor;
  }

  @Override
  protected Filter filter(double alpha) {
    return gain ->
        gain == 0 ? 0 : gain == Double.POSITIVE_INFINITY ? 1 : factor(Math.sqrt(gain), alpha);
  }

  private double factor(double sigma, double alpha) {
    double value = UserFunctions.call(name, () -> factor.applyAsDouble(sigma, alpha));
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          Checks.message(
              "%s: returned %s for sigma = %s and alpha = %s. Return the share of that mode to"
                  + " keep, as a rule from 0 to 1.",
              name, value, sigma, alpha));
    }
    return value;
  }

  @Override
  public Range range() {
    return range.get();
  }

  private Range findRange() {
    double lower = halving(super.range().lower());
    double upper = halving(super.range().upper());
    return new Range(Math.min(lower, upper), Math.max(lower, upper));
  }

  @Override
  public double equivalentAlpha(double linearAlpha, double deviation) {
    return halving(linearAlpha);
  }

  /** The alpha at which a mode is half kept; its gain, as for Tikhonov, if there is none. */
  private double halving(double gain) {
    DoubleUnaryOperator excess = alpha -> filter(alpha).kept(gain) - 0.5;
    boolean kept = excess.applyAsDouble(gain) > 0;
    for (double ratio : kept ? new double[] {10, 0.1} : new double[] {0.1, 10}) {
      for (int decade = 1; decade <= DECADES; decade++) {
        double near = gain * Math.pow(ratio, decade - 1);
        double far = gain * Math.pow(ratio, decade);
        if ((excess.applyAsDouble(far) > 0) != kept) {
          Checks.require(
              (ratio > 1) == kept,
              "%s: keeps more of a mode as alpha grows, but a larger alpha must smooth more. Write"
                  + " the filter in terms of 1 / alpha.",
              name);
          return new Range(Math.min(near, far), Math.max(near, far)).root(excess, 1e-12);
        }
      }
    }
    return gain;
  }

  @Override
  public double sensitivity(double alpha) {
    Filter rougher = filter(alpha * Math.exp(-STEP));
    Filter smoother = filter(alpha * Math.exp(STEP));
    return spectrum().penaltyNorm(gain -> (rougher.kept(gain) - smoother.kept(gain)) / 2 / STEP);
  }

  @Override
  public String description() {
    return super.description() + ", filtered";
  }
}
