package org.wellposed;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wellposed.diagnosis.Diagnosis;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.objective.Objective;
import org.wellposed.objective.Term;
import org.wellposed.operator.Identity;
import org.wellposed.penalty.Regularizer;
import org.wellposed.rule.Candidates;
import org.wellposed.rule.Choice;
import org.wellposed.rule.Rule;
import org.wellposed.rule.Rules;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Family;
import org.wellposed.solver.Fit;
import org.wellposed.solver.Method;
import org.wellposed.solver.Methods;
import org.wellposed.solver.Plan;
import org.wellposed.solver.Range;

/**
 * A problem with all done but the choice of alpha. Its solutions share it, and lock it to ask.
 *
 * @param exact the minimizers under the misfit itself, where the candidates are those of its
 *     squares
 */
record Prepared(Setup setup, Regularizer penalty, Candidates candidates, @Nullable Family exact) {
  static Prepared of(Setup setup) {
    PenaltyBuilder builder = new PenaltyBuilder(setup, true);
    Regularizer penalty = builder.of(setup.settings.penaltyOrDefault(), 0);
    IntFunction<List<Term>> terms = k -> builder.of(setup.settings.penaltyOrDefault(), k).terms();
    List<Objective> channels = setup.objectives(terms);
    if (!isSorted(setup.part.grid())
        && !penalty.terms().stream().allMatch(term -> term.operator() instanceof Identity)) {
      setup.warnings.add(
          Kind.UNSORTED.warning(
              "penalty: %s ties each value to the next, but x is not sorted, so those are no neighbours."
                  + " Sort the data by x, and the kernel's rows and columns with them.",
              setup.settings.penaltyOrDefault()));
    }
    Method method = setup.settings.methodOrDefault();
    Signal data = setup.working.weightedData();
    Candidates candidates =
        builder
            .guide()
            .filter(guide -> method.equals(Methods.tikhonov()))
            .flatMap(guide -> guide.candidates(channels, data, setup::solution))
            .orElseGet(
                () -> Candidates.of(method, channels, setup.workspace, data, setup::solution));
    boolean minimizes =
        setup.settings.misfitOrDefault() != MisfitKind.LEAST_SQUARES
            && method.equals(Methods.tikhonov());
    return new Prepared(
        setup,
        penalty,
        candidates,
        minimizes ? Plan.prepare(setup.exactObjectives(terms), setup.workspace) : null);
  }

  private static boolean isSorted(Grid grid) {
    return !grid.hasX()
        || IntStream.range(1, grid.size()).allMatch(i -> grid.x(i) >= grid.x(i - 1))
        || IntStream.range(1, grid.size()).allMatch(i -> grid.x(i) <= grid.x(i - 1));
  }

  Family family() {
    return candidates.family();
  }

  /** The family whose solutions are returned. */
  Family solutions() {
    return exact != null ? exact : family();
  }

  /** False for the bare signal that a user's solver has returned. */
  boolean hasParameter() {
    return !(setup.settings.method instanceof OwnSolver);
  }

  Choice choose() {
    OptionalInt count = setup.settings.methodOrDefault().count();
    if (count.isPresent()) {
      return Choice.of(1.0 / count.getAsInt(), family(), List.of());
    }
    Rule rule = setup.informed(setup.settings.alphaOrDefault());
    Choice choice = rule.choose(candidates);
    // The oracle is a yardstick, so it goes on from there among the very solutions.
    return exact != null && rule.basis() == Rule.Basis.TRUTH && choice.alpha() > 0
        ? rule.choose(
            candidates.among(new Near(exact, new Range(choice.alpha(), 3 * choice.alpha()))))
        : choice;
  }

  /** A family that is searched from a range of its own. */
  private record Near(Family all, Range range) implements Family {
    @Override
    public Fit at(double alpha) {
      return all.at(alpha);
    }

    @Override
    public Cost cost() {
      return all.cost();
    }

    @Override
    public String description() {
      return all.description();
    }
  }

  /** What is wrong with a solution, unless its rule has said so, or is the oracle and knows. */
  List<Warning> diagnose(Choice choice, double[] values, List<double[]> planes) {
    Rule rule = setup.settings.alphaOrDefault();
    if ((hasParameter() && rule.basis() == Rule.Basis.TRUTH)
        || choice.warnings().stream()
            .anyMatch(warning -> warning.kind() != Warning.Kind.UNDEFINED_SCORE)) {
      return List.of();
    }
    boolean searched =
        hasParameter()
            && rule.basis() == Rule.Basis.DATA
            && setup.settings.methodOrDefault().count().isEmpty();
    return Diagnosis.of(candidates, choice.alpha(), values, searched)
        .firstFault(
            setup.measurement.data(),
            planes.stream()
                .flatMap(
                    plane ->
                        Setup.cut(plane, plane.length / candidates.objective().grid().size())
                            .stream())
                .toList(),
            searched && rule.equals(Rules.auto()))
        .stream()
        .toList();
  }
}
