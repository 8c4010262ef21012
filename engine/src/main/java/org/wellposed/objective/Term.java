package org.wellposed.objective;

import java.util.List;
import org.wellposed.linalg.Internal;
import org.wellposed.operator.Operator;
import org.wellposed.operator.RowScaled;
import org.wellposed.operator.Stacked;

/** One part of a penalty: weight * functional(A f). */
@Internal
public record Term(double weight, Operator operator, Functional functional) {
  /** The squared norm of A f. */
  public static Term squared(Operator operator) {
    return new Term(1, operator, new SquaredNorm());
  }

  /** The A for which |A f|^2 is the sum of the terms, with a square for each functional. */
  public static Operator stacked(List<Term> terms) {
    return Stacked.of(
        terms.stream().map(term -> RowScaled.of(Math.sqrt(term.weight), term.operator)).toList());
  }

  /** Whether the functional is the squared norm. */
  public boolean isQuadratic() {
    return functional instanceof SquaredNorm;
  }

  /** A multiple of this term. */
  public Term times(double factor) {
    return new Term(factor * weight, operator, functional);
  }
}
