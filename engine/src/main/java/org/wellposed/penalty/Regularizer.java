package org.wellposed.penalty;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.objective.Term;
import org.wellposed.operator.Operator;

/**
 * A penalty made concrete.
 *
 * @param laplacian the Laplacian of the first graph behind its terms, if there is one
 */
@Internal
public record Regularizer(List<Term> terms, @Nullable Operator laplacian) {
  /** The squared norm of A f. */
  public static Regularizer squared(Operator operator, @Nullable Operator laplacian) {
    return new Regularizer(List.of(Term.squared(operator)), laplacian);
  }

  static Regularizer squared(Operator operator) {
    return squared(operator, null);
  }

  /** The squared norm of a graph's Laplacian times f. */
  static Regularizer ofGraph(Operator laplacian) {
    return squared(laplacian, laplacian);
  }

  /** Fails unless all terms are squares, as a word that builds on their operator needs. */
  Regularizer requireQuadratic(String word, Penalty declared) {
    Checks.require(
        terms.stream().allMatch(Term::isQuadratic),
        "%s: takes the operator of a quadratic penalty, such as derivative(2), but got %s. To"
            + " combine the two, add them.",
        word,
        declared);
    return this;
  }

  Regularizer map(UnaryOperator<Term> change) {
    return new Regularizer(terms.stream().map(change).toList(), laplacian);
  }
}
