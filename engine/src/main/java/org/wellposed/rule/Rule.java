package org.wellposed.rule;

import java.util.function.ToDoubleFunction;
import org.wellposed.linalg.Internal;
import org.wellposed.signal.Signal;

/** A way to choose alpha, or the count of a method that has one. See {@link Rules}. */
public interface Rule {
  /** What a choice rests on. */
  @Internal
  enum Basis {
    USER,
    TRUTH,
    DATA
  }

  /** Chooses, seeing nothing but the candidates. */
  @Internal
  Choice choose(Candidates candidates);

  /** The same rule, searching only between two alphas (or two counts). */
  Rule within(double lower, double upper);

  /** What this rule's choice rests on. */
  @Internal
  Basis basis();

  /** Offers the error of a solution against the truth. Only the oracle takes it. */
  @Internal
  default Rule knowing(ToDoubleFunction<Signal> error) {
    return this;
  }
}
