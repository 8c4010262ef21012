package org.wellposed.rule;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.UserFunctions;
import org.wellposed.rule.Discrepancy.Told;

/** The rules for alpha. All but {@link #fixed} can be held to a range with {@link Rule#within}. */
public final class Rules {
  private Rules() {}

  /** The default: estimates the noise, and smooths as much as it explains. Reads only the data. */
  public static Rule auto() {
    return searching(new Auto());
  }

  /** Your own alpha. It multiplies the penalty as it is, and is never squared. */
  public static Rule fixed(double alpha) {
    return new Fixed(alpha);
  }

  /** Generalized cross-validation. Good on many data; on few it often smooths far too little. */
  public static Rule gcv() {
    return searching(LeastScore.GCV);
  }

  /** The corner of the L-curve. */
  public static Rule lCurve() {
    return searching(new LCurve());
  }

  /** The alpha at which the solution changes least. */
  public static Rule quasiOptimality() {
    return searching(new QuasiOptimality());
  }

  /** The alpha whose residual is most like white noise. */
  public static Rule ncp() {
    return searching(new Ncp());
  }

  /** Fits until the residual is 1.01 times the noise, which is estimated from the data. */
  public static Rule discrepancy() {
    return discrepancyWithSafety(Discrepancy.USUAL_SAFETY);
  }

  /** Like {@link #discrepancy()}, with another factor than 1.01. */
  public static Rule discrepancyWithSafety(double safety) {
    return searching(new Discrepancy(Told.NOTHING, 0, safety));
  }

  /** The discrepancy principle for noise whose norm is a share of the weighted data's. */
  public static Rule discrepancyAtLevel(double level) {
    return discrepancyAtLevel(level, Discrepancy.USUAL_SAFETY);
  }

  /** Like {@link #discrepancyAtLevel(double)}, with another factor than 1.01. */
  public static Rule discrepancyAtLevel(double level, double safety) {
    return searching(new Discrepancy(Told.LEVEL, level, safety));
  }

  /** The discrepancy principle for noise whose norm, after weighting, is known. */
  public static Rule discrepancyAtNorm(double norm) {
    return discrepancyAtNorm(norm, Discrepancy.USUAL_SAFETY);
  }

  /** Like {@link #discrepancyAtNorm(double)}, with another factor than 1.01. */
  public static Rule discrepancyAtNorm(double norm, double safety) {
    return searching(new Discrepancy(Told.NORM, norm, safety));
  }

  /** The alpha with the least error against the truth: a yardstick, not a method. */
  public static Rule oracle() {
    return searching(new Oracle(List.of(), null));
  }

  /** The best of the given alphas (or counts), by the error against the truth. */
  public static Rule oracle(double... alphas) {
    Checks.require(alphas.length > 0, "oracle: the list of alphas is empty. Give some, or none.");
    for (double alpha : alphas) {
      Checks.require(
          alpha >= 0 && Double.isFinite(alpha),
          "oracle: each alpha must be finite and at least 0, but one was %s.",
          alpha);
    }
    return searching(new Oracle(Arrays.stream(alphas).sorted().boxed().toList(), null));
  }

  /**
   * A rule of your own: the alpha, or the count, whose trial has the least score. An infinite score
   * rules a trial out.
   */
  public static Rule of(String name, ToDoubleFunction<Trial> score) {
    return searching(LeastScore.of(UserFunctions.named("rule", name), score));
  }

  private static Rule searching(Criterion criterion) {
    return new SearchingRule(criterion, null);
  }
}
