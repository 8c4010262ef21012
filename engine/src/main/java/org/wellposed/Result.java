package org.wellposed;

import java.util.List;
import java.util.stream.Stream;
import org.wellposed.linalg.Warning;
import org.wellposed.rule.Choice;
import org.wellposed.solver.Stop;

/**
 * What a method has found.
 *
 * @param prepared the problem that it was found for: another one, if a user's solver has solved
 *     that
 * @param planes the solution's channels, prior and margin included
 */
record Result(
    Prepared prepared,
    Choice choice,
    List<double[]> planes,
    String stopReason,
    List<Warning> warnings) {
  /** The result with these values of the family, and with the warnings of every step. */
  static Result of(Prepared prepared, Choice choice, double[] values, boolean diagnosed) {
    List<double[]> planes = prepared.setup().withPrior(values);
    Stop stop = prepared.family().at(choice.alpha()).stop();
    boolean converged =
        stop.warnings().stream().noneMatch(warning -> warning.kind() == Warning.Kind.NOT_CONVERGED);
    List<Warning> doubts = diagnosed && converged ? prepared.diagnose(choice, values) : List.of();
    List<Warning> warnings =
        Stream.of(prepared.setup().warnings, choice.warnings(), stop.warnings(), doubts)
            .flatMap(List::stream)
            .toList();
    return new Result(prepared, choice, planes, stop.reason(), warnings);
  }

  /** Solves a problem by its method and its rule. */
  static Result of(Setup setup) {
    if (setup.settings.method instanceof OwnSolver own) {
      return own.solve(setup);
    }
    Prepared prepared = Prepared.of(setup);
    Choice choice = prepared.choose();
    return of(prepared, choice, prepared.family().at(choice.alpha()).solution(), true);
  }
}
