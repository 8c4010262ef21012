package org.wellposed.solver.splitting;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.ConjugateGradients;
import org.wellposed.linalg.ConjugateGradients.Outcome;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Box;
import org.wellposed.objective.Objective;
import org.wellposed.objective.Scales;
import org.wellposed.solver.Range;
import org.wellposed.solver.normal.NormalEquations;
import org.wellposed.solver.normal.NormalEquations.Point;
import org.wellposed.solver.normal.NormalEquations.Weight;
import org.wellposed.solver.normal.Preconditioner;

/**
 * Minimizes a quadratic objective within a box by the method of multipliers, with a rising rho.
 * Each round takes a semismooth Newton step with an exact line search (Hermans, Themelis and
 * Patrinos, 2022). Unlike an active set, which frees one point at a time, it finds a contact of any
 * length in a few rounds. With no box, it is conjugate gradients.
 */
final class AugmentedLagrangian extends Splitting {
  private static final double GROWTH = 4;

  /** A Newton step may leave this share of its gain undone. */
  private static final double INEXACT = 0.03;

  /** After a Newton step at least this long, the multipliers are updated. */
  private static final double NEARLY_FULL = 0.5;

  /** Rho falls after a step shorter than the first of these, and rises after a full one. */
  private static final double SHORT = 0.2;

  private static final double FULL = 0.9;

  private static final int MOST_ROUNDS = 300;
  private static final int NEWTON_STEPS = 200;

  /** The error that a solution from a guide may keep, and the pixels below which it is less. */
  private static final double GUIDED_ERROR = 3e-3;

  private static final double SMALL = 2048;

  private final double @Nullable [] guide;
  private double alpha;

  /**
   * Given a guide, each alpha starts from that, since weakly held pixels remember their start for
   * long; and the iteration ends once the preconditioner promises little more.
   */
  AugmentedLagrangian(Objective objective, Scales scales, double @Nullable [] guide) {
    super(objective, objective.weightedKernel(), scales, Preconditioner.Reach.BANDS);
    this.guide = guide;
  }

  @Override
  Minimum minimize(double wanted, boolean roughly) {
    alpha = solvable(wanted);
    if (guide != null) {
      System.arraycopy(guide, 0, x, 0, x.length);
      splits.forEach(split -> split.reset(x));
    }
    double error =
        guide != null
            ? GUIDED_ERROR * Math.pow(Math.min(1, x.length / SMALL), 2)
            : roughly ? 1e-2 : 1e-6;
    Outcome outcome = iterate(cheap(), error, roughly ? 2000 : 20_000);
    if (!roughly && exact() != cheap()) {
      outcome = outcome.then(iterate(exact(), error, 20_000));
    }
    double violation = error * Math.sqrt(outcome.shortfall());
    return minimum(outcome.steps(), violation, violation <= (guide != null ? 0.05 : error));
  }

  private Outcome iterate(NormalEquations equations, double error, int mostSteps) {
    if (objective.box() != null) {
      return iterate(equations, objective.box(), splits.get(0), error, mostSteps);
    }
    Point point = equations.at(x, data);
    List<Weight> weights = Weight.of(1, alpha);
    return equations.improve(
        point,
        weights,
        preconditioner.at(weights),
        run -> excess(run) / allowed(point, error),
        mostSteps);
  }

  private double excess(ConjugateGradients run) {
    return guide != null ? run.promise() : run.excess();
  }

  private double allowed(Point point, double error) {
    return allowed(
        Vectors.squaredNorm(point.residuals().get(0)),
        alpha * Vectors.squaredNorm(point.residuals().get(1)),
        error * error);
  }

  private Outcome iterate(
      NormalEquations equations, Box box, SplitVariable split, double error, int mostSteps) {
    double[] usual = usualScales(1, alpha);
    double greatest = Vectors.maxAbs(preconditioner.diagonal().hessian(1, alpha));
    Range rhos =
        new Range(usual[2], greatest * (preconditioner.factorizes(Weight.of(usual)) ? 1e4 : 10));
    split.setRho(rhos.lower());
    Point point = equations.at(x, data);
    int steps = 0;
    boolean easy = true;
    for (int round = 1; ; round++) {
      double allowed = allowed(point, error);
      Step step = newton(equations, point, box, split, allowed);
      steps += step.steps;
      boolean last = round == MOST_ROUNDS || steps >= mostSteps;
      if (step.length < NEARLY_FULL && step.gain > allowed && !last) {
        split.setRho(rhos.clamp(step.length < SHORT ? split.rho / 2 : split.rho));
        easy = false;
        continue;
      }
      System.arraycopy(x, 0, split.image, 0, x.length);
      split.update(1);
      double stray =
          equations
              .quadratic(point, Weight.of(1, alpha, split.rho))
              .curvature(Vectors.minus(x, split.z));
      double excess = Math.max(step.gain, stray);
      if (!(excess > allowed) || last) {
        return new Outcome(steps, excess / allowed);
      }
      split.setRho(rhos.clamp(easy && step.length > FULL ? split.rho * GROWTH : split.rho));
      easy = true;
    }
  }

  /** The {@code gain} is that of the full step, were no bound to catch or let go. */
  private record Step(int steps, double length, double gain) {}

  /** Solves for the bounds that are active now, and moves the point as far that way as pays. */
  private Step newton(
      NormalEquations equations, Point point, Box box, SplitVariable split, double allowed) {
    double[] inward =
        Vectors.of(x.length, i -> box.clamp(i, x[i] + split.u[i]) - (x[i] + split.u[i]));
    double[] active = Vectors.of(x.length, i -> inward[i] == 0 ? 0 : 1);
    List<Weight> weights =
        List.of(new Weight(1, null), new Weight(alpha, null), new Weight(split.rho, active));
    Point end =
        new Point(
            new double[x.length],
            List.of(point.residuals().get(0).clone(), point.residuals().get(1).clone(), inward));
    Outcome outcome =
        equations.improve(
            end,
            weights,
            preconditioner.at(weights),
            run -> excess(run) / (allowed / 10 + INEXACT * run.gained()),
            NEWTON_STEPS);
    double[] direction = end.x();
    ConjugateGradients.Quadratic squares = equations.quadratic(point, Weight.of(1, alpha, 0));
    double[] descent = new double[x.length];
    squares.descent(descent, inward);
    double curvature = squares.curvature(direction);
    double length = lineSearch(box, split, direction, -Vectors.dot(descent, direction), curvature);
    squares.move(length, direction);
    return new Step(
        outcome.steps(),
        length,
        curvature + split.rho * Vectors.squaredNorm(Vectors.times(active, direction)));
  }

  /** The root in (0, 1] of a rising piecewise linear slope, by Newton's method in a bracket. */
  private double lineSearch(
      Box box, SplitVariable split, double[] direction, double startSlope, double ownCurvature) {
    double lower = 0;
    double upper = 1;
    double length = 1;
    for (int trial = 0; trial < 50; trial++) {
      double slope = startSlope + length * ownCurvature;
      double curvature = ownCurvature;
      for (int i = 0; i < x.length; i++) {
        double value = x[i] + split.u[i] + length * direction[i];
        if (value < box.lower()[i] || value > box.upper()[i]) {
          slope += split.rho * (value - box.clamp(i, value)) * direction[i];
          curvature += split.rho * direction[i] * direction[i];
        }
      }
      double next = length - slope / curvature;
      if (!(Math.abs(next - length) > 1e-3 * length) || (slope < 0 && length == 1)) {
        break;
      }
      lower = slope < 0 ? length : lower;
      upper = slope < 0 ? upper : length;
      length = next > lower && next < upper ? next : (lower + upper) / 2;
    }
    return length;
  }

  @Override
  public String toString() {
    return guide != null
        ? "conjugate gradients from a first reconstruction"
        : "augmented Lagrangian, preconditioned by " + preconditioner;
  }
}
