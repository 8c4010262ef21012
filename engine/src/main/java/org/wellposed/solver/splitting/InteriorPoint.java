package org.wellposed.solver.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wellposed.linalg.ConjugateGradients.Inverse;
import org.wellposed.linalg.ConjugateGradients.Outcome;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Box;
import org.wellposed.objective.LeastSquares;
import org.wellposed.objective.Objective;
import org.wellposed.objective.PiecewiseQuadratic;
import org.wellposed.objective.Scales;
import org.wellposed.operator.Identity;
import org.wellposed.solver.normal.DiagonalApproximation;
import org.wellposed.solver.normal.NormalEquations;
import org.wellposed.solver.normal.NormalEquations.Point;
import org.wellposed.solver.normal.NormalEquations.Weight;
import org.wellposed.solver.normal.Preconditioner;

/**
 * Minimizes least squares plus {@link PiecewiseQuadratic} terms within a box, by Mehrotra's (1992)
 * predictor and corrector, in the form of Aravkin, Burke and Pillonetto (2013). It takes some
 * fifteen factorizations however ill-conditioned the kernel is, and needs no start.
 */
final class InteriorPoint extends Splitting {
  /**
   * The duality gap that is sought, that serves a search, and that is still trusted, over the
   * objective's smaller part.
   */
  private static final double TOLERANCE = 1e-12;

  private static final double ROUGH = 1e-8;
  private static final double DOUBTFUL = 1e-4;

  /** A step goes this share of the way to the nearest limit. */
  private static final double NEARLY = 0.995;

  /** No row weighs more than this many times the kernel, which would drown in its rounding. */
  private static final double HEAVIEST = 1e11;

  /** The share of the gap that a Newton step may leave undone. */
  private static final double INEXACT = 1e-3;

  private static final int MOST_STEPS = 100;

  private final List<Multipliers> all = new ArrayList<>();
  private double alpha;

  /** How far the last Newton step fell short of its own minimum. */
  private double unsolved;

  InteriorPoint(Objective objective, Scales scales) {
    super(
        objective,
        objective.weightedKernel(),
        scales,
        objective.isQuadratic() ? Preconditioner.Reach.BANDS : Preconditioner.Reach.LOW_RANK);
  }

  static boolean takes(Objective objective) {
    return objective.misfit() instanceof LeastSquares
        && !objective.isLinear()
        && objective.terms().stream()
            .allMatch(t -> t.isQuadratic() || t.functional() instanceof PiecewiseQuadratic);
  }

  /** Whether its linear systems can be factorized, without which it is slow. */
  boolean factorizes() {
    return preconditioner.factorizes(Weight.of(scales(1, 0, split -> 0)));
  }

  @Override
  Minimum minimize(double wanted, boolean roughly) {
    alpha = solvable(wanted);
    double[] usual = usualScales(1, alpha);
    start(Weight.of(usual));
    double infeasible = 1;
    double violation;
    NormalEquations equations = roughly ? cheap() : exact();
    double tolerance = roughly ? ROUGH : TOLERANCE;
    unsolved = 0;
    int steps = 0;
    while (true) {
      Point point = equations.at(x, data);
      double misfit = Vectors.squaredNorm(point.residuals().get(0));
      double scale = allowed(misfit, alpha * objective.penalty(x), TOLERANCE) / TOLERANCE;
      violation = Math.max((2 * gap(0) + unsolved) / scale, infeasible);
      List<Weight> weights = linearize();
      if (!(violation > tolerance) || steps++ == MOST_STEPS) {
        break;
      }
      infeasible *= 1 - step(equations, point, weights);
    }
    splits.forEach(split -> split.reset(x));
    all.forEach(each -> each.settle(splits.get(each.operator - first), usual[each.operator]));
    return minimum(steps, violation, violation <= DOUBTFUL);
  }

  /** From the minimizer under the squares that stand in for the terms. */
  private void start(List<Weight> usual) {
    Arrays.fill(x, scales.level());
    Point point = cheap().at(x, data);
    if (objective.box() != null) {
      Arrays.fill(point.residuals().get(operators.size() - 1), 0);
    }
    cheap()
        .improve(
            point, usual, preconditioner.at(usual), run -> 1e4 * run.excess() / run.gained(), 20);
    all.clear();
    for (int k = first; k < operators.size(); k++) {
      SplitVariable split = splits.get(k - first);
      double[] t = split.operator.times(x);
      if (split.functional instanceof PiecewiseQuadratic term) {
        double strength = alpha * split.weight / 2;
        double limit = strength * term.steepest();
        double size = Math.max(split.size, Vectors.norm(t) / Math.sqrt(t.length));
        all.add(
            new Multipliers(
                k,
                t,
                new double[t.length],
                1 / (strength * term.curvature()),
                -limit,
                limit,
                size,
                0));
      } else if (split.functional instanceof Box box) {
        double[] inside = Vectors.of(t.length, i -> box.clamp(i, t[i]));
        double size = Math.max(scales.contrast(), Vectors.maxAbs(Vectors.minus(t, inside)));
        double force =
            Math.max(usual.get(k).scale() * size, Vectors.maxAbs(objective.descent(inside)));
        if (Double.isFinite(box.lower()[0])) {
          all.add(new Multipliers(k, t, box.lower(), 0, Double.NEGATIVE_INFINITY, 0, size, force));
        }
        if (Double.isFinite(box.upper()[0])) {
          all.add(new Multipliers(k, t, box.upper(), 0, 0, Double.POSITIVE_INFINITY, size, force));
        }
      }
    }
  }

  private double gap(double length) {
    return all.stream().mapToDouble(each -> each.gap(length)).sum();
  }

  private List<Weight> linearize() {
    DiagonalApproximation diagonal = preconditioner.diagonal();
    for (Multipliers each : all) {
      boolean harmless = operators.get(each.operator) instanceof Identity;
      each.linearize(
          harmless
              ? Double.MAX_VALUE
              : HEAVIEST * diagonal.greatest(0) / diagonal.greatest(each.operator));
    }
    return weights(alpha, this::rowWeights);
  }

  @Override
  double[] rowWeights(SplitVariable split) {
    double[] rows = new double[split.z.length];
    all.stream()
        .filter(each -> splits.get(each.operator - first) == split)
        .forEach(each -> Vectors.addScaled(rows, 1, each.weight));
    return rows;
  }

  /** Predicts how far the gap can fall, steps toward that, and returns the step's length. */
  private double step(NormalEquations equations, Point point, List<Weight> weights) {
    Inverse inverse = preconditioner.at(weights);
    double gap = gap(0);
    double mu = 0;
    for (boolean correcting = false; ; correcting = true) {
      List<double[]> residuals = new ArrayList<>();
      for (int k = 0; k < operators.size(); k++) {
        residuals.add(
            k < first ? point.residuals().get(k).clone() : new double[operators.get(k).rows()]);
      }
      for (Multipliers each : all) {
        each.aim(
            Vectors.scaled(-1, point.residuals().get(each.operator)),
            mu,
            residuals.get(each.operator));
      }
      double[] direction = new double[x.length];
      double allowed = INEXACT * gap;
      Outcome outcome =
          equations.improve(
              new Point(direction, residuals),
              weights,
              inverse,
              run -> run.gained() == 0 ? 2 : Math.min(run.excess(), 10 * run.promise()) / allowed,
              500);
      unsolved = allowed * outcome.shortfall();
      double room =
          all.stream()
              .mapToDouble(each -> each.follow(operators.get(each.operator).times(direction)))
              .min()
              .orElse(1 / NEARLY);
      if (correcting) {
        double length = Math.min(1, NEARLY * room);
        Vectors.addScaled(x, length, direction);
        all.forEach(each -> each.move(length));
        return length;
      }
      mu =
          Math.pow(gap(Math.min(1, room)) / gap, 3)
              * gap
              / all.stream().mapToInt(Multipliers::pairs).sum();
    }
  }

  @Override
  public String toString() {
    return "interior point, by " + preconditioner;
  }
}
