package org.wellposed.solver;

import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.UserFunctions;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Objective;
import org.wellposed.operator.LinearOperator;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Method.Option;
import org.wellposed.solver.counted.Cgls;
import org.wellposed.solver.counted.EarlyStopping;
import org.wellposed.solver.counted.RichardsonLucy;
import org.wellposed.solver.counted.TruncatedSvd;
import org.wellposed.solver.counted.UserIteration;

/** The methods. Where a count is left out, the rule for alpha chooses it. */
public final class Methods {
  private static final Named TIKHONOV = Named.of("tikhonov", Plan::prepare, Option.values());

  private static final Named TRUNCATED_SVD =
      Named.of(
          "truncatedSvd",
          (objective, shared) ->
              new TruncatedSvd(Plan.diagonalize("truncatedSvd", objective, shared)),
          Option.PENALTY,
          Option.PRIOR);

  private static final Named CGLS =
      Named.of(
          "cgls",
          (objective, shared) -> new EarlyStopping("CGLS", objective, Cgls::new),
          Option.PRIOR);

  private static final Named RICHARDSON_LUCY =
      Named.of(
          "richardsonLucy",
          (objective, shared) ->
              new EarlyStopping("Richardson-Lucy", objective, RichardsonLucy::new),
          Option.NON_NEGATIVE);

  private Methods() {}

  /** Minimizes the squared misfit plus alpha times the penalty. */
  public static Method tikhonov() {
    return TIKHONOV;
  }

  /** Tikhonov's method by one entry of the plan, to test or to time it. */
  @Internal
  public static Method tikhonov(Plan entry) {
    return Named.of(
        entry.name(),
        (objective, shared) -> entry.solver().prepare(objective, shared).orElseThrow(),
        Option.values());
  }

  /** Truncated SVD, with as many components as the rule chooses. */
  public static Method truncatedSvd() {
    return TRUNCATED_SVD;
  }

  /** Keeps the k largest (generalized) singular components, and all that the penalty ignores. */
  public static Method truncatedSvd(int k) {
    return withCount(TRUNCATED_SVD, k);
  }

  /** CGLS, stopped where the rule chooses. */
  public static Method cgls() {
    return CGLS;
  }

  /** Conjugate gradients on the misfit alone, from the prior, for a number of iterations. */
  public static Method cgls(int iterations) {
    return withCount(CGLS, iterations);
  }

  /** Richardson-Lucy, stopped where the rule chooses. */
  public static Method richardsonLucy() {
    return RICHARDSON_LUCY;
  }

  /** The iteration for counts under a non-negative kernel, for a number of iterations. */
  public static Method richardsonLucy(int iterations) {
    return withCount(RICHARDSON_LUCY, iterations);
  }

  /**
   * A filter of your own. Its function takes a (generalized) singular value sigma and alpha to the
   * share of that mode which is kept. Tikhonov's is sigma^2 / (sigma^2 + alpha).
   */
  public static Method spectralFilter(String name, DoubleBinaryOperator factor) {
    return Named.of(
        UserFunctions.named("spectralFilter", name),
        (objective, shared) -> {
          FilterFamily free =
              new UserFilter(name, factor, Plan.diagonalize(name, objective, shared));
          return objective.box() == null ? free : new BoundedFilter(free, objective);
        },
        Option.values());
  }

  /**
   * An iteration of your own, stopped where the rule chooses. Its function takes the weighted
   * kernel and data to the iterates from count 1 on, each as its distance from the prior. An
   * iterate that leaves the bounds is projected on them, and the iteration starts again from there.
   */
  public static Method iteration(
      String name, BiFunction<LinearOperator, Signal, Stream<Signal>> iterates) {
    return Named.of(
        UserFunctions.named("iteration", name),
        (objective, shared) ->
            new EarlyStopping(name, objective, UserIteration.starter(name, iterates, objective)),
        Option.PRIOR,
        Option.NON_NEGATIVE,
        Option.BOUNDS);
  }

  /** A method that counts components or iterations, with that count fixed. */
  public static Method withCount(Method method, int count) {
    if (!(method instanceof Named named) || method.uses(Option.ALPHA)) {
      throw new IllegalArgumentException(
          method + ": has an alpha, and no count. Write alpha = fixed(...).");
    }
    Checks.require(
        count >= 1,
        "%s: the count must be at least 1, but was %s. Leave it out, and the rule picks it.",
        named.word,
        count);
    return new Named(named.word, named.options, named.family, OptionalInt.of(count));
  }

  private record Named(
      String word,
      Set<Option> options,
      BiFunction<Objective, Workspace, Family> family,
      OptionalInt count)
      implements Method {
    static Named of(
        String word, BiFunction<Objective, Workspace, Family> family, Option... options) {
      return new Named(word, Set.of(options), family, OptionalInt.empty());
    }

    @Override
    public boolean uses(Option option) {
      return options.contains(option);
    }

    @Override
    public Family family(Objective objective, Workspace workspace) {
      return family.apply(objective, workspace);
    }

    @Override
    public String toString() {
      return word + (count.isPresent() ? "(" + count.getAsInt() + ")" : "");
    }
  }
}
