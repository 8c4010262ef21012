package org.wellposed;

import java.util.List;
import java.util.stream.Stream;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.rule.Choice;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Fit;
import org.wellposed.solver.Stop;

/**
 * What a method has found.
 *
 * @param prepared the problem that it was found for: another one, if a user's solver has solved
 *     that
 * @param planes the solution's channels, prior and margin included
 * @param coefficients of the background's terms, in each objective
 */
record Result(
    Prepared prepared,
    Choice choice,
    List<double[]> planes,
    List<double[]> coefficients,
    String stopReason,
    List<Warning> warnings) {

  /** The result with these values of the family, and with the warnings of every step. */
  static Result of(Prepared prepared, Choice choice, double[] values, boolean diagnosed) {
    Setup setup = prepared.setup();
    List<double[]> planes = setup.withPrior(values);
    Fit fit = prepared.solutions().at(choice.alpha());
    List<double[]> coefficients =
        setup
            .model()
            .coefficients(
                planes,
                prepared.exact() == null || setup.freeTerms == null ? null : fit.residual());
    Stop stop = fit.stop();
    boolean converged =
        stop.warnings().stream().noneMatch(warning -> warning.kind() == Warning.Kind.NOT_CONVERGED);
    List<Warning> doubts =
        setup.settings.misfit == MisfitKind.POISSON
            ? impossibleCounts(setup, setup.model().fit(planes, coefficients))
            : List.of();
    if (diagnosed && converged && doubts.isEmpty()) {
      doubts = prepared.diagnose(choice, values, planes);
    }
    List<Warning> warnings =
        Stream.of(
                Warning.oneOfEach(setup.warnings.stream()),
                choice.warnings(),
                stop.warnings(),
                doubts)
            .flatMap(List::stream)
            .toList();
    return new Result(prepared, choice, planes, coefficients, stop.reason(), warnings);
  }

  /** Solves a problem by its method and its rule. */
  static Result of(Setup setup, boolean diagnosed) {
    if (setup.settings.method instanceof OwnSolver own) {
      return own.solve(setup);
    }
    Prepared prepared = Prepared.of(setup);
    Choice choice = prepared.choose();
    return of(prepared, choice, prepared.solutions().at(choice.alpha()).solution(), diagnosed);
  }

  private static List<Warning> impossibleCounts(Setup setup, Signal fit) {
    int[] places = setup.measurement.deviance().impossible(fit.array());
    return places.length == 0
        ? List.of()
        : List.of(
            Kind.IMPOSSIBLE_COUNTS.warning(
                "misfit = poisson: the model is zero or less at %s point(s) where something was counted, first at %s. Add background = constant for dark counts, or mask those points with weights of 0.",
                places.length, Warning.detail(fit.grid().place(places[0] / fit.channels()))));
  }
}
