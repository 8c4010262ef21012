package org.wellposed;

import static org.wellposed.linalg.Checks.require;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Objective;
import org.wellposed.objective.Term;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Operator;
import org.wellposed.operator.Projected;
import org.wellposed.penalty.Penalty;
import org.wellposed.signal.Grid;
import org.wellposed.signal.NormalStream;

/**
 * A background's fitted terms on the data of one objective.
 *
 * @param rows their values
 */
record FreeTerms(List<Background.Term> terms, Matrix rows) {
  /** A vector that stands out of a span by less than this share of itself lies in it. */
  private static final double DEPENDENT = 1e-9;

  /** The penalty's null space is looked for among the polynomials up to this degree. */
  private static final int DEGREE = 3;

  static FreeTerms of(Background background, Grid grid) {
    List<Background.Term> terms = background.terms(grid);
    return new FreeTerms(terms, Matrix.ofRows(terms.size(), k -> terms.get(k).values()));
  }

  /** The weighted least squares fit of some values. */
  double[] coefficients(double[] values, double @Nullable [] weights) {
    return Projected.of(new Identity(values.length), rows, weights).fit().times(values);
  }

  /** The numbers that the user reads, by name. */
  Map<String, Double> numbers(double[] coefficients) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    terms.forEach(term -> numbers.put(term.name(), 0.0));
    for (int k = 0; k < coefficients.length; k++) {
      double coefficient = coefficients[k];
      terms
          .get(k)
          .numbers()
          .forEach((name, factor) -> numbers.merge(name, coefficient * factor, Double::sum));
    }
    return numbers;
  }

  /**
   * Fails if a term could be traded, at no cost, for the others or for a change of the solution.
   */
  void requireDetermined(Objective objective, Penalty declared) {
    require(
        terms.size() < objective.observations(),
        "background: has %s term(s) for %s data, which leaves nothing for the solution. Use fewer.",
        terms.size(),
        objective.observations());
    List<double[]> span = new ArrayList<>();
    for (Background.Term term : terms) {
      require(
          extend(span, objective.misfit().weigh(term.values())),
          "background: the term %s is zero, or a combination of those before it, so its coefficient has no single value. Leave it out.",
          term.name());
    }
    span.clear();
    ignoredBy(objective).forEach(f -> extend(span, objective.weightedKernel().times(f)));
    for (Background.Term term : terms) {
      require(
          extend(span, objective.misfit().weigh(term.values())),
          "background: the null space of penalty = %s already holds the term %s: the solution can take it up at no cost, so the two cannot be told apart. Leave the term out, or use a penalty that sees it, such as identity or laplacian(dirichlet).",
          declared,
          term.name());
    }
  }

  /**
   * Whether the terms can stand in for a constant solution, and only squares choose between the
   * two.
   */
  boolean tradeWithLevel(Objective objective) {
    List<double[]> span = new ArrayList<>();
    terms.forEach(term -> extend(span, objective.misfit().weigh(term.values())));
    double[] level = objective.weightedKernel().times(Vectors.of(objective.grid().size(), i -> 1));
    return objective.box() == null
        && objective.terms().stream().allMatch(Term::isQuadratic)
        && Vectors.maxAbs(level) > 0
        && !extend(span, level);
  }

  /** Adds to an orthonormal basis what is new in a vector, and says whether anything was. */
  private static boolean extend(List<double[]> basis, double[] vector) {
    double[] left = vector.clone();
    for (int pass = 0; pass < 2; pass++) {
      basis.forEach(earlier -> Vectors.addScaled(left, -Vectors.dot(earlier, left), earlier));
    }
    double length = Vectors.norm(left);
    return length > DEPENDENT * Vectors.norm(vector) && basis.add(Vectors.scaled(1 / length, left));
  }

  /** The low powers of the index, and of x, that cost no penalty. */
  private static Stream<double[]> ignoredBy(Objective objective) {
    Operator penalty = objective.penaltyOperator();
    Grid grid = objective.grid();
    double usual = Vectors.norm(penalty.times(new NormalStream(1).next(grid.size())));
    return Stream.of(
            grid, grid.isImage() ? Grid.image(grid.rows(), grid.columns()) : Grid.line(grid.size()))
        .distinct()
        .flatMap(each -> Monomials.upTo(DEGREE, each).stream())
        .map(Background.Term::values)
        .filter(f -> Vectors.norm(penalty.times(f)) <= 1e-14 * usual);
  }
}
