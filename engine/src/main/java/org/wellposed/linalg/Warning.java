package org.wellposed.linalg;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A reason to doubt a result. Code looks at its kind and its values; only people read its text.
 *
 * @param template of the text, as for {@link Checks#message}
 */
@Internal
public record Warning(Kind kind, String template, List<Object> values) {
  /** What is in doubt. */
  public enum Kind {
    /** The kernel's settings, or its PSF. */
    KERNEL,
    /** The matrix is far from the continuous operator. */
    DISCRETIZATION,
    /** A graph's scale does not suit the data. */
    GRAPH_SCALE,
    /** The method takes the data for counts, and they are not. */
    NEGATIVE_COUNTS,
    /** An iteration ended short of its goal, or diverges. */
    NOT_CONVERGED,
    /** Nothing holds the noise back. */
    UNREGULARIZED,
    /** A rule found no optimum, corner or root. */
    NO_OPTIMUM,
    /** A rule's score is not defined everywhere. */
    UNDEFINED_SCORE,
    /** The data do not show how large their noise is. */
    NO_NOISE_FLOOR,
    /** The data scatter more or less than the weights say. */
    WEIGHTS,
    /** The blur's boundary does not suit the image. */
    BORDER,
    /** A setting is probably a slip of the pen. */
    SLIP,
    /** The penalty ties together points that are no neighbours. */
    UNSORTED,
    /** The penalty takes uneven steps for even ones. */
    UNEVEN_GRID,
    /** A fitted number lies at an end of its range. */
    RANGE_END,
    /** The data do not decide a fitted number. */
    UNDECIDED,
    /** The model is zero where something was counted. */
    IMPOSSIBLE_COUNTS,
    /** The greatest data are clipped. */
    SATURATION,
    /** A few data lie far from the rest. */
    OUTLIERS,
    /** The data hold a tone that the kernel hardly passes. */
    TONE,
    /** The solution piles up at an end of its grid. */
    GRID_END,
    /** The data hold next to no signal. */
    ALL_NOISE,
    /** The solution is no better than the data. */
    NO_GAIN,
    /** The residual holds more than noise. */
    UNDERFIT,
    /** The solution is mostly amplified noise. */
    OVERFIT,
    /** Large values of both signs cancel. */
    CANCELLATION,
    /** A user's solver has left the bounds. */
    OUT_OF_BOUNDS;

    /** A warning of this kind. */
    public Warning warning(String template, Object... values) {
      return new Warning(this, template, List.of(values));
    }
  }

  /** A text that, like a number, differs between warnings that are alike. */
  public static Object detail(String text) {
    return new Detail(text);
  }

  private record Detail(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  /** The first of each set of warnings that differ only in their numbers and details. */
  public static List<Warning> oneOfEach(Stream<Warning> warnings) {
    Map<Warning, Warning> first = new LinkedHashMap<>();
    warnings.forEach(warning -> first.putIfAbsent(warning.withoutNumbers(), warning));
    return List.copyOf(first.values());
  }

  /** Equal for warnings that differ only in their numbers and details. */
  public Warning withoutNumbers() {
    return new Warning(
        kind,
        template,
        values.stream().filter(v -> !(v instanceof Number || v instanceof Detail)).toList());
  }

  @Override
  public String toString() {
    return Checks.message(template, values.toArray());
  }
}
