package org.wellposed;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.wellposed.diagnosis.Diagnosis;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Identity;
import org.wellposed.penalty.Regularizer;
import org.wellposed.rule.Candidates;
import org.wellposed.rule.Choice;
import org.wellposed.rule.Rule;
import org.wellposed.rule.Rules;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Family;
import org.wellposed.solver.Method;
import org.wellposed.solver.Methods;

/** A problem with all done but the choice of alpha. Its solutions share it, and lock it to ask. */
record Prepared(Setup setup, Regularizer penalty, Candidates candidates) {
  static Prepared of(Setup setup) {
    PenaltyBuilder builder = new PenaltyBuilder(setup);
    Regularizer penalty = builder.build(setup.settings.penaltyOrDefault());
    List<Objective> channels = setup.objectives(penalty.terms());
    if (!isSorted(setup.kernel.grid())
        && !penalty.terms().stream().allMatch(term -> term.operator() instanceof Identity)) {
      setup.warnings.add(
          Kind.UNSORTED.warning(
              "penalty: %s ties each value to the next, but x is not sorted, so those are no neighbours."
                  + " Sort the data by x, and the kernel's rows and columns with them.",
              setup.settings.penaltyOrDefault()));
    }
    Method method = setup.settings.methodOrDefault();
    Signal data = setup.measurement.weightedData();
    Candidates candidates =
        builder
            .guide()
            .filter(guide -> method.equals(Methods.tikhonov()))
            .flatMap(guide -> guide.candidates(channels, data, setup::solution))
            .orElseGet(
                () -> Candidates.of(method, channels, setup.workspace, data, setup::solution));
    return new Prepared(setup, penalty, candidates);
  }

  private static boolean isSorted(Grid grid) {
    return !grid.hasX()
        || IntStream.range(1, grid.size()).allMatch(i -> grid.x(i) >= grid.x(i - 1))
        || IntStream.range(1, grid.size()).allMatch(i -> grid.x(i) <= grid.x(i - 1));
  }

  Family family() {
    return candidates.family();
  }

  /** False for the bare signal that a user's solver has returned. */
  boolean hasParameter() {
    return !(setup.settings.method instanceof OwnSolver);
  }

  Choice choose() {
    OptionalInt count = setup.settings.methodOrDefault().count();
    return count.isPresent()
        ? Choice.of(1.0 / count.getAsInt(), family(), List.of())
        : setup.informed(setup.settings.alphaOrDefault()).choose(candidates);
  }

  /** What is wrong with a solution, unless its rule has said so, or is the oracle and knows. */
  List<Warning> diagnose(Choice choice, double[] values) {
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
            setup.withPrior(values),
            searched && rule.equals(Rules.auto()))
        .stream()
        .toList();
  }
}
