package org.wellposed.solver;

import java.util.Optional;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Objective;

/** A way to minimize objectives of some kind. The {@link Plan} lists them all. */
@Internal
@FunctionalInterface
public interface Solver {
  /** The minimizers for all alphas; empty if the objective is not of this solver's kind. */
  Optional<Family> prepare(Objective objective, Workspace workspace);
}
