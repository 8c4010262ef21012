package org.wellposed.solver;

import java.util.OptionalInt;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Objective;

/** A way to regularize. See {@link Methods}. */
public interface Method {
  /** A setting that not every method can use. */
  @Internal
  enum Option {
    PENALTY,
    PRIOR,
    NON_NEGATIVE,
    BOUNDS,
    ALPHA
  }

  /** Whether a setting has an effect under this method. */
  @Internal
  boolean uses(Option option);

  /** Whether its solutions are never negative, so that it takes that constraint and no other. */
  @Internal
  default boolean keepsNonNegative() {
    return uses(Option.NON_NEGATIVE) && !uses(Option.BOUNDS);
  }

  /** The count of components or iterations, if it is not left to the rule. */
  @Internal
  OptionalInt count();

  /** The solutions of one channel. */
  @Internal
  Family family(Objective objective, Workspace workspace);
}
