package org.wellposed.rule;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Vectors;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Range;

/** A criterion, with the range that the user holds it to. */
record SearchingRule(Criterion criterion, @Nullable Range limits) implements Rule {
  @Override
  public Choice choose(Candidates candidates) {
    Search search = new Search(candidates, limits, toString());
    Choice choice = criterion.choose(search);
    // Data of zeros have the same solution at every alpha, so no choice can be wrong.
    return Vectors.maxAbs(candidates.data().array()) == 0 ? choice.withWarnings(List.of()) : choice;
  }

  @Override
  public Rule within(double lower, double upper) {
    Checks.require(
        0 < lower && lower < upper && Double.isFinite(upper),
        "%s: within needs two positive ends, the smaller first, as in 1e-6..1e2, but got %s..%s.",
        criterion,
        lower,
        upper);
    return new SearchingRule(criterion, new Range(lower, upper));
  }

  @Override
  public Basis basis() {
    return criterion.basis();
  }

  @Override
  public Rule knowing(ToDoubleFunction<Signal> error) {
    return new SearchingRule(criterion.knowing(error), limits);
  }

  @Override
  public String toString() {
    String plain = criterion.toString();
    if (limits == null) {
      return plain;
    }
    String opened = plain.endsWith(")") ? plain.substring(0, plain.length() - 1) : plain + "(";
    return Checks.message(
        "%s%swithin = %s..%s)",
        opened, opened.endsWith("(") ? "" : ", ", limits.lower(), limits.upper());
  }
}
