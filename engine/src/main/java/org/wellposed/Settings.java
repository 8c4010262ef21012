package org.wellposed;

import static org.wellposed.linalg.Checks.require;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.wellposed.kernel.Discretization;
import org.wellposed.kernel.Kernel;
import org.wellposed.penalty.Penalties;
import org.wellposed.penalty.Penalty;
import org.wellposed.rule.Rule;
import org.wellposed.rule.Rules;
import org.wellposed.signal.Noise;
import org.wellposed.signal.Source;
import org.wellposed.solver.Constraint;
import org.wellposed.solver.Method;
import org.wellposed.solver.Method.Option;
import org.wellposed.solver.Methods;

/** What the user declared; what is missing takes its default. Changed only while it is copied. */
final class Settings implements Cloneable {
  Kernel kernel;
  @Nullable Integer n;
  @Nullable Discretization discretization;
  @Nullable Source truth;
  @Nullable Source data;
  @Nullable Noise noise;
  @Nullable Source weights;
  @Nullable Penalty penalty;
  @Nullable Source prior;
  @Nullable Constraint constraint;
  @Nullable Rule alpha;
  @Nullable Method method;
  @Nullable MisfitKind misfit;
  @Nullable Background background;

  /** The numbers that are still to be fitted, and how the problem depends on them. */
  List<Parameter> parameters = List.of();

  BiFunction<Problem, double[], Problem> dependence = (problem, values) -> problem;

  /**
   * Where the problem was handed to a user's solver, what it knows of the one that it came from.
   */
  OwnSolver.@Nullable Enclosing enclosing;

  Settings(Kernel kernel) {
    this.kernel = kernel;
  }

  Settings copy() {
    try {
      return (Settings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** The settings that were given, by name. */
  Map<String, Object> declared() {
    String[] names =
        "kernel n discretization truth data noise weights penalty prior constraint alpha method misfit background"
            .split(" ", -1);
    @Nullable Object[] values = {
      kernel,
      n,
      discretization,
      truth,
      data,
      noise,
      weights,
      penalty,
      prior,
      constraint,
      alpha,
      method,
      misfit,
      background
    };
    Map<String, Object> given = new LinkedHashMap<>();
    for (int i = 0; i < names.length; i++) {
      Object value = values[i];
      if (value != null) {
        given.put(names[i], value);
      }
    }
    return given;
  }

  MisfitKind misfitOrDefault() {
    return Objects.requireNonNullElse(misfit, MisfitKind.LEAST_SQUARES);
  }

  Noise noiseOrDefault() {
    return noise != null ? noise : data != null ? Noise.none() : Noise.gaussian(0.01, 7);
  }

  Penalty penaltyOrDefault() {
    return Objects.requireNonNullElseGet(penalty, Penalties::identity);
  }

  Rule alphaOrDefault() {
    return Objects.requireNonNullElseGet(alpha, Rules::auto);
  }

  Method methodOrDefault() {
    return Objects.requireNonNullElseGet(method, Methods::tikhonov);
  }

  /** Fails if the method would ignore a setting that differs from its default. */
  void requireAllUsed() {
    Method chosen = methodOrDefault();
    Penalty penalized = penaltyOrDefault();
    if (!penalized.equals(Penalties.identity())) {
      requireUsed(Option.PENALTY, "penalty", penalized);
    }
    if (prior != null) {
      requireUsed(Option.PRIOR, "prior", prior);
    }
    if (constraint != null) {
      boolean sign = constraint.equals(Constraint.nonNegative());
      requireUsed(sign ? Option.NON_NEGATIVE : Option.BOUNDS, "constraint", constraint);
    }
    require(
        !chosen.keepsNonNegative() || background == null || !background.isFitted(),
        "background: %s only multiplies, so it cannot fit %s, whose coefficients take either sign. Give a known background, or use method = tikhonov with misfit = poisson and constraint = nonNegative.",
        chosen,
        String.valueOf(background));
    Rule rule = alphaOrDefault();
    require(
        chosen.count().isEmpty() || rule.equals(Rules.auto()),
        "alpha: %s has its count already, and would ignore alpha = %s. Leave out the count, and"
            + " the rule picks it; or leave out alpha.",
        chosen,
        rule);
    require(
        chosen.uses(Option.ALPHA) || rule.basis() != Rule.Basis.USER,
        "alpha: %s has a count instead of an alpha, and would ignore alpha = %s. Write the count as"
            + " in %s(10), or use a rule.",
        chosen,
        rule,
        chosen);
  }

  private void requireUsed(Option option, String setting, Object value) {
    require(
        methodOrDefault().uses(option),
        "%s: %s would ignore %s = %s. Leave it out, or use method = tikhonov.",
        setting,
        methodOrDefault(),
        setting,
        value);
  }
}
