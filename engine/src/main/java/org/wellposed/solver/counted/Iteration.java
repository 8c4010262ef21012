package org.wellposed.solver.counted;

import java.util.List;
import java.util.Optional;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Warning;

/** An iteration that regularizes by stopping early; {@link EarlyStopping} drives it. */
@Internal
public interface Iteration {
  /** Takes one step, or says why no further step would change the solution. */
  Optional<String> step();

  /** The current iterate, which the next step may overwrite. */
  double[] solution();

  /** Reasons to doubt all its iterates. */
  default List<Warning> warnings() {
    return List.of();
  }
}
