package org.wellposed;

import static org.wellposed.linalg.Checks.require;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.UserFunctions;
import org.wellposed.linalg.Vectors;
import org.wellposed.signal.Complex;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;
import org.wellposed.signal.Source;

/**
 * What the data hold beside the kernel's result. The coefficients of its terms are fitted along
 * with the solution, and take either sign. On complex data, whatever is real has no imaginary part.
 */
public final class Background {
  private static final int HIGHEST_DEGREE = 12;

  /**
   * One fitted term on a grid.
   *
   * @param numbers what a coefficient of 1 adds to each of the numbers that the user reads; the
   *     term's own name comes first
   */
  record Term(double[] values, Map<String, Double> numbers) {
    String name() {
      return numbers.keySet().iterator().next();
    }
  }

  private final String text;
  private final List<Function<Grid, Signal>> known;
  private final List<Function<Grid, List<Term>>> fitted;

  /** What two backgrounds are compared by. */
  private final List<Object> parts;

  private Background(
      String text,
      List<Function<Grid, Signal>> known,
      List<Function<Grid, List<Term>>> fitted,
      List<Object> parts) {
    this.text = text;
    this.known = known;
    this.fitted = fitted;
    this.parts = parts;
  }

  /** An unknown offset, whose coefficient is called "constant". */
  public static Background constant() {
    return polynomial(0);
  }

  /**
   * An unknown polynomial in the data's x, with the coefficients "constant", "x", "x^2" and so on.
   * On an image it is one in "row" and "column", with coefficients such as "row^2 column".
   */
  public static Background polynomial(int degree) {
    require(
        degree >= 0 && degree <= HIGHEST_DEGREE,
        "polynomial: the degree must be from 0 to %s, but was %s.",
        HIGHEST_DEGREE,
        degree);
    return new Background(
        degree == 0 ? "constant" : "polynomial(" + degree + ")",
        List.of(),
        List.of(grid -> Monomials.upTo(degree, grid)),
        List.of(degree));
  }

  /** An unknown multiple of a signal or a function. A signal of one value is that everywhere. */
  public static Background term(String name, Source shape) {
    UserFunctions.named("terms", name);
    Function<Grid, List<Term>> term =
        grid -> {
          Signal values = on(grid, shape, "background: the term " + name);
          require(
              values.channels() == 1,
              "background: the term %s is in colour. Give one channel, which is fitted to each.",
              name);
          return List.of(new Term(values.array(), Map.of(name, 1.0)));
        };
    return new Background("terms(" + name + ")", List.of(), List.of(term), List.of(name, shape));
  }

  /** A background that is known. Simulated data get it too. */
  public static Background known(Source values) {
    return new Background(
        values.toString(),
        List.of(grid -> on(grid, values, "background")),
        List.of(),
        List.of(values));
  }

  /** A known offset. */
  public static Background known(double value) {
    return known(Signal.of(value).named(Checks.number(value)));
  }

  /** The sum with another background. */
  public Background plus(Background other) {
    return new Background(
        (text + " + " + other.text)
            .replace(") + terms(", text.startsWith("terms(") ? ", " : ") + terms("),
        joined(known, other.known),
        joined(fitted, other.fitted),
        joined(parts, other.parts));
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static Signal on(Grid grid, Source source, String setting) {
    if (grid.isComplex()
        && !(source instanceof Signal whole && whole.grid().size() == grid.size())) {
      Source real = source instanceof Signal signal ? Complex.real(signal) : source;
      Source imaginary = source instanceof Signal signal ? Complex.imaginary(signal) : Signal.of(0);
      return Complex.of(on(grid.across(), real, setting), on(grid.across(), imaginary, setting));
    }
    return source instanceof Signal one && one.array().length == 1
        ? Signal.wrap(grid, 1, Vectors.of(grid.size(), i -> one.array()[0]))
        : source.on(grid, setting);
  }

  /** The known parts, in the data's channels; empty if there are none. */
  Optional<Signal> knownIn(Signal data) {
    return known.stream()
        .map(part -> Measurement.inChannelsOf(data, "background", part.apply(data.grid())))
        .reduce(Signal::plus);
  }

  boolean isFitted() {
    return !fitted.isEmpty();
  }

  /** The terms to fit. */
  List<Term> terms(Grid grid) {
    List<Term> terms = fitted.stream().flatMap(part -> part.apply(grid).stream()).toList();
    Set<String> names = new HashSet<>();
    terms.forEach(
        term ->
            require(
                names.add(term.name()),
                "background: has two terms called %s. Keep one, or rename it.",
                term.name()));
    return terms;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Background that && parts.equals(that.parts);
  }

  @Override
  public int hashCode() {
    return parts.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
