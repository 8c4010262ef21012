package org.wellposed;

import static org.wellposed.linalg.Checks.message;
import static org.wellposed.linalg.Checks.require;

import org.wellposed.linalg.Internal;
import org.wellposed.linalg.UserFunctions;

/**
 * A number on which a problem depends, to be chosen from the data. A positive range that spans more
 * than two decades is searched in its logarithm.
 *
 * @param name what the solution and its summary call it
 * @param lower the least value to try
 * @param upper the greatest
 */
public record Parameter(String name, double lower, double upper) {
  /** Checks that it has a name, and that its range holds more than one number. */
  public Parameter {
    UserFunctions.named("fitted", name);
    require(
        lower < upper && Double.isFinite(upper - lower),
        "fitted: the range of \"%s\" is empty, or has no end: %s..%s. Give two finite ends, the lower first.",
        name,
        lower,
        upper);
  }

  /** The value at a share of the way through the range. */
  @Internal
  public double at(double share) {
    if (share <= 0 || share >= 1) {
      return share <= 0 ? lower : upper;
    }
    return lower > 0 && upper > 100 * lower
        ? lower * Math.pow(upper / lower, share)
        : lower + share * (upper - lower);
  }

  @Override
  public String toString() {
    return message("%s in %s..%s", name, lower, upper);
  }
}
