package org.wellposed.rule;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Warning;
import org.wellposed.solver.Family;

/**
 * What a rule chose.
 *
 * @param criterion the name of what the rule looked at
 * @param curve its value at any alpha, for the plot
 */
@Internal
public record Choice(
    double alpha, List<Warning> warnings, String criterion, DoubleUnaryOperator curve) {
  /** A choice that no curve led to. It is plotted on the residual norms. */
  public static Choice of(double alpha, Family family, List<Warning> warnings) {
    return new Choice(alpha, warnings, "residual norm", other -> family.at(other).residualNorm());
  }

  /** The same choice with other warnings. */
  Choice withWarnings(List<Warning> others) {
    return new Choice(alpha, others, criterion, curve);
  }

  /** The same choice with one more warning. */
  Choice and(Warning another) {
    return withWarnings(Stream.concat(warnings.stream(), Stream.of(another)).toList());
  }

  /** The same choice, plotted as another curve. */
  Choice showing(String name, DoubleUnaryOperator otherCurve) {
    return new Choice(alpha, warnings, name, otherCurve);
  }
}
