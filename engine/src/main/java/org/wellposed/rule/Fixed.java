package org.wellposed.rule;

import java.util.List;
import org.wellposed.linalg.Checks;

/** The user's own alpha. */
record Fixed(double alpha) implements Rule {
  Fixed {
    Checks.require(
        alpha >= 0 && Double.isFinite(alpha),
        "fixed: alpha must be finite and at least 0, but was %s. Write, say, fixed(1e-4), or auto.",
        alpha);
  }

  @Override
  public Choice choose(Candidates candidates) {
    return Choice.of(alpha, candidates.family(), List.of());
  }

  @Override
  public Rule within(double lower, double upper) {
    throw new IllegalArgumentException(this + " searches no range. Leave within out.");
  }

  @Override
  public Basis basis() {
    return Basis.USER;
  }

  @Override
  public String toString() {
    return Checks.message("fixed(%s)", alpha);
  }
}
