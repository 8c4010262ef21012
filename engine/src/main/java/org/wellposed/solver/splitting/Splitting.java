package org.wellposed.solver.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.wellposed.linalg.ConjugateGradients.Inverse;
import org.wellposed.linalg.Lazy;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.TraceEstimator;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Box;
import org.wellposed.objective.Objective;
import org.wellposed.objective.Scales;
import org.wellposed.objective.Term;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Operator;
import org.wellposed.solver.Family;
import org.wellposed.solver.Range;
import org.wellposed.solver.normal.DiagonalApproximation;
import org.wellposed.solver.normal.NormalEquations;
import org.wellposed.solver.normal.NormalEquations.Point;
import org.wellposed.solver.normal.NormalEquations.Weight;
import org.wellposed.solver.normal.Preconditioner;

/**
 * An objective whose squares stay in the {@link NormalEquations}, while each other term and the box
 * get a {@link SplitVariable}. Subclasses iterate on both.
 */
abstract class Splitting {
  /**
   * Where an iteration ended.
   *
   * @param violation of the optimality conditions, relative to the terms that they balance
   * @param trusted whether that is small enough
   */
  record Minimum(double[] values, int steps, double violation, boolean trusted) {}

  /** Of a channel's size: what the iteration needs beside its variables. */
  private static final int VECTORS = 16;

  /** Errors below this share of the data's norm are rounding. */
  private static final double ROUNDING = 1e-14;

  /** The range reaches this far below the alpha at which the penalty is as large as the kernel. */
  private static final double DEPTH = 1e-7;

  final Objective objective;
  final Scales scales;

  /**
   * The kernel, then the stack of all quadratic terms if there are any, then those of the splits.
   */
  final List<Operator> operators;

  final List<SplitVariable> splits = new ArrayList<>();

  /** The place of the first split among the operators. */
  final int first;

  final Preconditioner preconditioner;
  final double[] x;

  /** W g. */
  final double[] data;

  private final Lazy<NormalEquations> cheap;
  private final Lazy<NormalEquations> exact;

  Splitting(Objective objective, Operator kernel, Scales scales, Preconditioner.Reach whenLarge) {
    this.objective = objective;
    this.scales = scales;
    int n = objective.grid().size();
    List<Term> squares = objective.terms().stream().filter(Term::isQuadratic).toList();
    List<Term> others =
        new ArrayList<>(objective.terms().stream().filter(t -> !t.isQuadratic()).toList());
    if (objective.box() != null) {
      others.add(new Term(1, new Identity(n), objective.box()));
    }
    double rows = others.stream().mapToDouble(term -> term.operator().rows()).sum();
    Memory.require(
        (double) VECTORS * n + 5 * rows,
        "This problem on " + objective.grid(),
        "Use fewer points.");
    others.forEach(term -> splits.add(new SplitVariable(term, scales)));
    operators = new ArrayList<>(List.of(kernel));
    if (!squares.isEmpty()) {
      operators.add(Term.stacked(squares));
    }
    first = operators.size();
    splits.forEach(split -> operators.add(split.operator));
    boolean dense = Preconditioner.mayFactorize(objective);
    List<Operator> close =
        dense ? operators : operators.stream().map(Operator::approximation).toList();
    preconditioner =
        new Preconditioner(objective.grid(), close, dense ? Preconditioner.Reach.DENSE : whenLarge);
    cheap = new Lazy<>(() -> new NormalEquations(close));
    exact = close.equals(operators) ? cheap : new Lazy<>(() -> new NormalEquations(operators));
    data = objective.weightedData();
    x = new double[n];
  }

  /** Minimizes; if {@code roughly}, to no more accuracy than a search for alpha needs. */
  abstract Minimum minimize(double alpha, boolean roughly);

  /** The equations of the operators. */
  final NormalEquations exact() {
    return exact.get();
  }

  /** The same, or those of a close and cheaper kernel. */
  final NormalEquations cheap() {
    return cheap.get();
  }

  /** The kernel's scale in the Hessian, at the weights that the data have. */
  double kernelScale() {
    return 1;
  }

  /** The end of an iteration, at the variables as they are. */
  final Minimum minimum(int steps, double violation, boolean trusted) {
    return new Minimum(Pieces.of(x, splits).values(), steps, violation, trusted);
  }

  /** The nearest alpha that can be solved for. */
  final double solvable(double alpha) {
    return preconditioner.diagonal().solvable(penaltySquares()).clamp(alpha);
  }

  /** How far the objective may stay above its minimum: a share of its smaller part, or rounding. */
  final double allowed(double misfit, double penalty, double share) {
    double smaller = Math.max(Math.min(misfit, penalty), 1e-4 * misfit);
    return share * smaller + Math.pow(ROUNDING * Vectors.norm(data), 2) + Double.MIN_NORMAL;
  }

  /**
   * The second derivative that a split has at the solution, row by row. By default it is the box's.
   */
  double[] rowWeights(SplitVariable split) {
    double firm = preconditioner.diagonal().greatest(0) / Vectors.EPSILON;
    return Vectors.of(split.u.length, i -> split.u[i] == 0 ? 0 : firm);
  }

  /** The Hessian's weights, given each split's for its rows. */
  final List<Weight> weights(double alpha, Function<SplitVariable, double[]> rows) {
    List<Weight> weights =
        new ArrayList<>(Weight.of(scales(1, alpha, split -> 1)).subList(0, first));
    splits.forEach(split -> weights.add(new Weight(1, rows.apply(split))));
    return weights;
  }

  /**
   * The degrees of freedom at the alpha that was last minimized for, given its residual: those of
   * the problem that is linearized there.
   */
  double freedom(double alpha, double[] residual) {
    OptionalInt pieces = Pieces.of(x, splits).free();
    if (first == 1 && pieces.isPresent()) {
      return Math.min(objective.observations(), pieces.getAsInt());
    }
    List<Weight> weights = weights(solvable(alpha), this::rowWeights);
    Inverse inverse = preconditioner.at(weights);
    TraceEstimator estimator =
        objective.traceEstimator(preconditioner.factorizes(weights) ? 32 : 8);
    return estimator.trace(
        k -> {
          double[] probe = estimator.probes().get(k);
          double squares = Vectors.squaredNorm(probe);
          Point point = cheap().origin(probe);
          cheap()
              .improve(
                  point,
                  weights,
                  inverse,
                  run -> run.excess() / TraceEstimator.tolerance(squares, squares - run.gained()),
                  300);
          return Vectors.dot(probe, point.residuals().get(0));
        });
  }

  /** The standard errors of that linearized problem, under a quadratic penalty. */
  Optional<double[]> standardError(double alpha) {
    if (!objective.isQuadratic()) {
      return Optional.empty();
    }
    List<Weight> weights = weights(solvable(alpha), this::rowWeights);
    double[] errors = cheap().standardError(weights, preconditioner.at(weights));
    splits.forEach(box -> Arrays.setAll(errors, i -> box.u[i] == 0 ? errors[i] : 0));
    return Optional.of(errors);
  }

  /**
   * Each operator's scale in the Hessian, given those of the kernel, the squares and the splits.
   */
  final double[] scales(
      double ofKernel, double ofSquares, ToDoubleFunction<SplitVariable> ofSplit) {
    return Vectors.of(
        operators.size(),
        i ->
            i == 0
                ? ofKernel
                : i < first ? ofSquares : ofSplit.applyAsDouble(splits.get(i - first)));
  }

  /** The eigenvalues of the squares that stand in for the penalty, at alpha = 1. */
  final double[] penaltySquares() {
    return preconditioner.diagonal().hessian(scales(0, 1, split -> split.unitRho));
  }

  /**
   * Each operator's scale at which the iteration starts. A term's rho is the weight of the square
   * that stands in for it, for as long as that makes a difference. The box's is a typical
   * eigenvalue.
   */
  final double[] usualScales(double ofKernel, double alpha) {
    DiagonalApproximation diagonal = preconditioner.diagonal();
    double[] scales = scales(ofKernel, alpha, split -> 0);
    double[] quadratic = diagonal.hessian(scales);
    for (int i = first; i < scales.length; i++) {
      SplitVariable split = splits.get(i - first);
      if (split.functional instanceof Box) {
        scales[i] = diagonal.typical(diagonal.hessian(scales));
      } else {
        double[] own = diagonal.squares().get(i);
        double most =
            split.adapts ? 10 * diagonal.ratios(quadratic, own).upper() : Double.MAX_VALUE;
        scales[i] =
            Math.min(alpha * split.unitRho, most) + 1e-12 * ofKernel * diagonal.balance(own);
      }
    }
    return scales;
  }

  /**
   * See {@link Family#range}. The stand-in squares are solved for where they damp even the
   * strongest mode; the range ends where each term could exert the force that its square does
   * there.
   */
  final Range range() {
    double ofKernel = kernelScale();
    DiagonalApproximation diagonal = preconditioner.diagonal();
    double[] penalty = penaltySquares();
    Vectors.scale(penalty, 1 / ofKernel);
    if (objective.terms().stream().allMatch(Term::isQuadratic)) {
      return diagonal.range(penalty);
    }
    double damping = 10 * diagonal.range(penalty).upper();
    double[] scales = scales(ofKernel, damping, split -> damping * split.unitRho);
    Inverse inverse = preconditioner.at(Weight.of(scales));
    scales[0] = 1;
    List<Operator> weighted = new ArrayList<>(operators);
    weighted.set(0, objective.weightedKernel().approximation());
    NormalEquations equations = new NormalEquations(weighted);
    Point point =
        equations.at(Vectors.of(x.length, i -> this.scales.level()), objective.weightedData());
    equations.improve(
        point, Weight.of(scales), inverse, run -> run.excess() / (1e-6 * run.gained()), 50);
    double upper = first > 1 ? damping : 0;
    for (SplitVariable split : splits) {
      double size = Vectors.maxAbs(split.operator.times(point.x()));
      if (split.unitRho > 0 && size > 0) {
        double weight = split.weight * split.functional.squareWeight(size);
        upper = Math.max(upper, 2 * damping * split.unitRho / weight);
      }
    }
    double balance = diagonal.balance(penalty);
    return new Range(DEPTH * balance, Math.max(upper, balance));
  }
}
