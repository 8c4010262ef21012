package org.wellposed.solver.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wellposed.graph.GraphLaplacian;
import org.wellposed.linalg.ConjugateGradients.Inverse;
import org.wellposed.linalg.ConjugateGradients.Outcome;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Lazy;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Parallel;
import org.wellposed.linalg.TraceEstimator;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Operator;
import org.wellposed.solver.Family;
import org.wellposed.solver.Filter;
import org.wellposed.solver.Fit;
import org.wellposed.solver.Range;
import org.wellposed.solver.Stop;
import org.wellposed.solver.krylov.Projection.Squares;
import org.wellposed.solver.normal.DiagonalApproximation;
import org.wellposed.solver.normal.NormalEquations;
import org.wellposed.solver.normal.NormalEquations.Point;
import org.wellposed.solver.normal.NormalEquations.Weight;
import org.wellposed.solver.normal.NullSpace;
import org.wellposed.solver.normal.Preconditioner;

/**
 * Any linear problem, from products with its operators alone. A search reads norms off {@link
 * AlphaGridSolutions} for the data, and degrees of freedom off those for each probe of a {@link
 * TraceEstimator}. The solution at the chosen alpha is then iterated to full accuracy.
 */
@Internal
public final class KrylovFamily implements Family, Family.Linearized, Family.StandardErrors {
  /** Errors count in the Hessian's norm, relative to the objective's smaller term. */
  private static final Goal SOLUTION = Goal.relative(1e-6, 5000);

  private static final Goal SEARCH = Goal.relative(2e-3, 300);

  /** A search step that falls this far short of its goal has norms good to a few per cent. */
  private static final double ROUGHLY_CONVERGED = 1e3;

  private static final int MOST_PROBES = 8;

  /** What it needs at the least: points, further vectors, and those of a graph. */
  private static final int POINTS = 14;

  private static final int VECTORS = 36;
  private static final int GRAPH_VECTORS = 70;

  /** What the data's solutions may take up beyond the few that are needed. */
  private static final double SPARE_DOUBLES = 1 << 25;

  private final Objective objective;

  /** With a close and cheaper kernel, if there is one, for all but the last steps. */
  private final NormalEquations equations;

  private final Preconditioner preconditioner;
  private final Range solvable;
  private final double sparePoints;

  /** The weighted data are {@link #unit} times b, whose norm is about 1. */
  private final double[] b;

  private final double unit;
  private final AlphaGridSolutions ofData;
  private final Lazy<TraceEstimator> estimator;
  private final List<AlphaGridSolutions> ofProbes = new ArrayList<>();
  private @Nullable Solved solved;
  private @Nullable Inverse lastInverse;
  private double lastAlpha;

  private record Solved(double alpha, Point point, Outcome outcome) {}

  private KrylovFamily(Objective objective) {
    this.objective = objective;
    Operator kernel = objective.weightedKernel().approximation();
    Operator penalty = objective.penaltyOperator();
    double n = kernel.columns();
    double point = n + kernel.rows() + penalty.rows();
    double needed =
        POINTS * point + (VECTORS + (penalty instanceof GraphLaplacian ? GRAPH_VECTORS : 0)) * n;
    Memory.require(needed, "Solving for " + kernel.columns() + " unknowns", "Use fewer points.");
    sparePoints = Math.min(SPARE_DOUBLES, Memory.spare(needed) / 2) / point;
    NullSpace.requireSeen(kernel, penalty, objective.grid());
    equations = new NormalEquations(List.of(kernel, penalty));
    preconditioner =
        new Preconditioner(objective.grid(), equations.operators(), Preconditioner.Reach.BANDS);
    solvable = preconditioner.diagonal().solvable(penaltySquares());
    double norm = Vectors.norm(objective.weightedData());
    unit = norm < Double.MIN_NORMAL ? 1 : Math.scalb(1.0, Math.getExponent(norm));
    b = Vectors.scaled(1 / unit, objective.weightedData());
    ofData = solutions(equations, b, SEARCH, 1);
    estimator = new Lazy<>(() -> objective.traceEstimator(MOST_PROBES));
  }

  /** Empty unless the objective is linear. */
  public static Optional<Family> of(Objective objective, Workspace workspace) {
    return objective.isLinear() ? Optional.of(new KrylovFamily(objective)) : Optional.empty();
  }

  private double[] penaltySquares() {
    return preconditioner.diagonal().squares().get(1);
  }

  private AlphaGridSolutions solutions(
      NormalEquations own, double[] right, Goal goal, double share) {
    return new AlphaGridSolutions(
        own, this::inverse, right, goal, (int) Math.max(4, share * sparePoints));
  }

  /** The last one is kept, since the data and the probes ask for the same alpha in turn. */
  private synchronized Inverse inverse(double alpha) {
    if (lastInverse == null || alpha != lastAlpha) {
      lastInverse = preconditioner.at(Weight.of(1, alpha));
      lastAlpha = alpha;
    }
    return lastInverse;
  }

  private Solved solved(double alpha) {
    if (solved == null || solved.alpha != alpha) {
      Point point = equations.at(ofData.guess(alpha), b);
      Outcome outcome = SOLUTION.pursue(equations, point, alpha, inverse(alpha));
      List<Operator> exact = List.of(objective.weightedKernel(), equations.operators().get(1));
      if (!exact.equals(equations.operators())) {
        NormalEquations polish = new NormalEquations(exact);
        point = polish.at(point.x(), b);
        outcome = outcome.then(SOLUTION.pursue(polish, point, alpha, inverse(alpha)));
      }
      solved = new Solved(alpha, point, outcome);
    }
    return solved;
  }

  @Override
  public Fit at(double wanted) {
    double alpha = solvable.clamp(wanted);
    return new Fit() {
      private Optional<Point> known() {
        return solved != null && solved.alpha == alpha
            ? Optional.of(solved.point)
            : Optional.empty();
      }

      private Squares squares() {
        return known().map(Squares::of).orElseGet(() -> ofData.squares(alpha));
      }

      @Override
      public double[] solution() {
        return Vectors.scaled(unit, solved(alpha).point.x());
      }

      @Override
      public double[] estimate() {
        return Vectors.scaled(unit, ofData.vector(alpha, Point::x));
      }

      @Override
      public double[] residual() {
        Function<Point, double[]> part = point -> point.residuals().get(0);
        return Vectors.scaled(unit, known().map(part).orElseGet(() -> ofData.vector(alpha, part)));
      }

      @Override
      public double residualNorm() {
        return unit * Math.sqrt(squares().misfit());
      }

      @Override
      public double penaltyNorm() {
        return unit * Math.sqrt(squares().penalty());
      }

      @Override
      public double degreesOfFreedom() {
        return freedom(alpha);
      }

      @Override
      public Stop stop() {
        return stopAt(wanted, solved(alpha).outcome);
      }
    };
  }

  /** With a probe z as the data, the least objective is z'(I - H) z. */
  private double freedom(double alpha) {
    List<double[]> probes = estimator.get().probes();
    for (double[] probe : probes.subList(ofProbes.size(), probes.size())) {
      // Probes run side by side, so all but one need work arrays of their own.
      NormalEquations own =
          ofProbes.isEmpty() ? equations : new NormalEquations(equations.operators());
      double squares = Vectors.squaredNorm(probe);
      Goal goal =
          new Goal(
              (misfit, penalty) -> TraceEstimator.tolerance(squares, misfit + penalty),
              SEARCH.mostSteps());
      ofProbes.add(solutions(own, probe, goal, 0.25 / probes.size()));
    }
    double[] least = new double[probes.size()];
    Parallel.forRange(
        least.length,
        1,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            least[k] = ofProbes.get(k).squares(alpha).objective(alpha);
          }
        });
    return estimator.get().trace(k -> least[k]);
  }

  private Stop stopAt(double alpha, Outcome outcome) {
    DiagonalApproximation diagonal = preconditioner.diagonal();
    return Stop.of(
            (outcome.converged() ? "converged" : "not converged")
                + " after "
                + outcome.steps()
                + " step(s)")
        .warnIf(
            !outcome.converged(),
            Kind.NOT_CONVERGED,
            "The solver did not converge in %s steps: its error is still about %s times the"
                + " tolerance. The problem is too ill-conditioned at alpha = %s; try a %s one.",
            outcome.steps(),
            Math.ceil(Math.sqrt(outcome.shortfall())),
            alpha,
            alpha < diagonal.balance(penaltySquares()) ? "larger" : "smaller")
        .warnIfSearchFailed(ofData.shortfall(solvable.clamp(alpha)) > ROUGHLY_CONVERGED, alpha)
        .warnIf(
            alpha > solvable.upper()
                && diagonal.gains(penaltySquares()).upper() > 1e-4 * solvable.upper(),
            Kind.NOT_CONVERGED,
            "alpha = %s drowns the data in the penalty's rounding errors, so %s was used. Use"
                + " fewer points or a lower order of derivative.",
            alpha,
            solvable.upper());
  }

  @Override
  public Range range() {
    return preconditioner.diagonal().range(penaltySquares());
  }

  @Override
  public Cost cost() {
    return Cost.INTERPOLATED;
  }

  @Override
  public Optional<DoubleFunction<Filter>> filters() {
    return Optional.of(Filter.Tikhonov::new);
  }

  @Override
  public String description() {
    return "Krylov projection, preconditioned by " + preconditioner;
  }

  @Override
  public double sensitivity(double alpha) {
    return unit * Math.sqrt(ofData.squares(solvable.clamp(alpha)).change());
  }

  @Override
  public Optional<double[]> standardError(double wanted) {
    double alpha = solvable.clamp(wanted);
    return Optional.of(equations.standardError(Weight.of(1, alpha), inverse(alpha)));
  }

  @Override
  public Family linear() {
    return this;
  }
}
