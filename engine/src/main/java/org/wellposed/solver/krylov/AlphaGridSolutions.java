package org.wellposed.solver.krylov;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.wellposed.linalg.ConjugateGradients.Inverse;
import org.wellposed.linalg.ConjugateGradients.Outcome;
import org.wellposed.solver.krylov.Projection.Squares;
import org.wellposed.solver.normal.NormalEquations;
import org.wellposed.solver.normal.NormalEquations.Point;

/**
 * The minimizers of one right-hand side for all alphas. It solves at nodes half a decade apart, as
 * they are needed and each from its neighbours, and projects on them in between.
 */
final class AlphaGridSolutions {
  private static final double SPACING = Math.log(10) / 2;

  /** How many nodes a projection takes, and how far from its alpha they may be. */
  private static final int SPAN = 6;

  /** The top share of a gap, in which its projection gives way to that of the gap above. */
  private static final double OVERLAP = 0.3;

  private final NormalEquations equations;
  private final DoubleFunction<Inverse> inverses;
  private final double[] b;
  private final Goal goal;
  private final int capacity;
  private final TreeMap<Integer, Point> nodes = new TreeMap<>();
  private final Map<Integer, Outcome> outcomes = new HashMap<>();
  private final Map<Integer, Projection> gaps = new HashMap<>();

  /** It keeps the vectors of at most {@code capacity} nodes. */
  AlphaGridSolutions(
      NormalEquations equations,
      DoubleFunction<Inverse> inverses,
      double[] b,
      Goal goal,
      int capacity) {
    this.equations = equations;
    this.inverses = inverses;
    this.b = b;
    this.goal = goal;
    this.capacity = capacity;
  }

  private static double position(double alpha) {
    return Math.log(alpha) / SPACING;
  }

  /** The norms, as smooth functions of alpha. */
  Squares squares(double alpha) {
    double position = position(alpha);
    int gap = (int) Math.floor(position);
    double share = (position - gap - 1 + OVERLAP) / OVERLAP;
    if (share <= 0) {
      return gap(gap).squares(alpha);
    }
    Squares above = gap(gap + 1).squares(alpha);
    return gap(gap).squares(alpha).toward(above, share * share * (3 - 2 * share));
  }

  /** One of the minimizer's vectors. */
  double[] vector(double alpha, Function<Point, double[]> part) {
    solveAround((int) Math.floor(position(alpha)));
    List<Point> points = around(position(alpha));
    return new Projection(points).combine(alpha, points, part);
  }

  /** The best start that the nodes at hand offer. */
  double[] guess(double alpha) {
    List<Point> points = around(position(alpha));
    return new Projection(points).combine(alpha, points, Point::x);
  }

  /** The worst shortfall of the nodes next to an alpha; see {@link Outcome}. */
  double shortfall(double alpha) {
    double worst = 0;
    int gap = (int) Math.floor(position(alpha));
    for (int node = gap - 1; node <= gap + 1; node++) {
      Outcome outcome = outcomes.get(node);
      worst = Math.max(worst, outcome == null ? 0 : outcome.shortfall());
    }
    return worst;
  }

  private Projection gap(int lower) {
    return gaps.computeIfAbsent(
        lower,
        unused -> {
          solveAround(lower);
          return new Projection(around(lower + 0.5));
        });
  }

  private void solveAround(int lower) {
    for (int node = lower + 2; node >= lower; node--) {
      if (!nodes.containsKey(node)) {
        double alpha = Math.exp(node * SPACING);
        Point point = equations.at(guess(alpha), b);
        outcomes.put(node, goalAt(node).pursue(equations, point, alpha, inverses.apply(alpha)));
        nodes.put(node, point);
        if (nodes.size() > capacity) {
          boolean below = lower + 1 - nodes.firstKey() > nodes.lastKey() - lower - 1;
          nodes.remove(below ? nodes.firstKey() : nodes.lastKey());
        }
      }
    }
  }

  /** Below two nodes that were too hard, the next are harder still, and get little effort. */
  private Goal goalAt(int node) {
    boolean hopeless =
        isUnsolved(node + 1)
            && isUnsolved(node + 2)
            && outcomes.entrySet().stream()
                .anyMatch(other -> other.getKey() > node && other.getValue().converged());
    return hopeless ? new Goal(goal.excess(), goal.mostSteps() / 10) : goal;
  }

  private boolean isUnsolved(int node) {
    Outcome outcome = outcomes.get(node);
    return outcome != null && !outcome.converged();
  }

  /** The nearest nodes, nearest first, and the origin. */
  private List<Point> around(double position) {
    List<Point> points = new ArrayList<>();
    nodes.entrySet().stream()
        .filter(node -> Math.abs(node.getKey() - position) <= SPAN)
        .sorted(Comparator.comparingDouble(node -> Math.abs(node.getKey() - position)))
        .limit(SPAN)
        .forEach(node -> points.add(node.getValue()));
    points.add(equations.origin(b));
    return points;
  }
}
