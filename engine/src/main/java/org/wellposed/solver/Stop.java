package org.wellposed.solver;

import java.util.List;
import java.util.stream.Stream;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;

/** Why the computation of a solution ended, with any reasons to doubt it. */
@Internal
public record Stop(String reason, List<Warning> warnings) {
  /** An end that leaves no doubt. */
  public static Stop of(String reason) {
    return new Stop(reason, List.of());
  }

  /** The same with one more warning, if there is cause for it. */
  public Stop warnIf(boolean cause, Kind kind, String template, Object... values) {
    return cause ? with(List.of(kind.warning(template, values))) : this;
  }

  /** The same with a warning, if solves on the way to this alpha ended far from their goal. */
  public Stop warnIfSearchFailed(boolean cause, double alpha) {
    return warnIf(
        cause,
        Kind.NOT_CONVERGED,
        "The search for alpha rests on solves near %s that did not converge, so it may have missed"
            + " the best one. Compare a few fixed alphas.",
        alpha);
  }

  /** The same with more warnings. */
  public Stop with(List<Warning> more) {
    return new Stop(reason, Stream.concat(warnings.stream(), more.stream()).distinct().toList());
  }
}
