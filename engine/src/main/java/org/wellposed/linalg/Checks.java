package org.wellposed.linalg;

import java.math.BigDecimal;
import java.math.MathContext;

/** Refusing bad input, and writing numbers into messages as a user would type them. */
@Internal
public final class Checks {
  private Checks() {}

  /** Fails unless the condition holds; see {@link #message}. */
  public static void require(boolean condition, String template, Object... values) {
    if (!condition) {
      throw new IllegalArgumentException(message(template, values));
    }
  }

  /** Fills each {@code %s}, writing real numbers as {@link #number} does. */
  public static String message(String template, Object... values) {
    Object[] written = values.clone();
    for (int i = 0; i < written.length; i++) {
      if (written[i] instanceof Double real) {
        written[i] = number(real);
      }
    }
    return String.format(template, written);
  }

  /** Fails at the first NaN or infinity. */
  public static void requireFinite(String what, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new IllegalArgumentException(
            message(
                "%s: the value at index %s is %s, but all must be finite. Replace or leave it out:"
                    + " a dead point can be 0 in the data, with 0 in the weights there to mask it.",
                what, i, values[i]));
      }
    }
  }

  /** A value to so many significant digits, for a message that needs no more. */
  public static double rounded(double value, int digits) {
    return Double.parseDouble(number(value, digits));
  }

  /** Up to six significant digits in any locale: 20, 0.01, 1.5e-7. */
  public static String number(double value) {
    return number(value, 6);
  }

  /** Like {@link #number(double)}, with up to this many digits. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < 6
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
