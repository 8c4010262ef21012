package org.wellposed.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wellposed.linalg.Svd;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Box;
import org.wellposed.objective.Huber;
import org.wellposed.objective.L21Norm;
import org.wellposed.objective.Objective;
import org.wellposed.objective.Term;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Operator;
import org.wellposed.operator.RowScaled;
import org.wellposed.operator.Stacked;

/** An objective's optimality conditions, from products with its operators alone. */
public final class Optimality {
  private Optimality() {}

  /** The Frobenius norm. */
  public static double size(Operator operator) {
    return Vectors.norm(operator.toMatrix().array());
  }

  /**
   * Under a quadratic penalty: the part of the gradient that neither a bound nor the rounding of f
   * excuses, over the size of the gradient's terms. It is infinite outside the box.
   */
  public static double violation(Objective objective, double alpha, double[] f) {
    Operator k = objective.kernel();
    Operator a = objective.penaltyOperator();
    double[] pull = k.adjointTimes(objective.misfit().weigh(objective.weightedData()));
    double[] push = k.adjointTimes(objective.misfit().weigh(objective.misfit().weigh(k.times(f))));
    double[] smoothing = a.adjointTimes(a.times(f));
    Box box = objective.box();
    double[] left = new double[f.length];
    for (int i = 0; i < f.length; i++) {
      double gradient = push[i] - pull[i] + alpha * smoothing[i];
      if (box != null && box.clamp(i, f[i]) != f[i]) {
        return Double.POSITIVE_INFINITY;
      }
      boolean held = box != null && f[i] == (gradient > 0 ? box.lower()[i] : box.upper()[i]);
      left[i] = held ? 0 : gradient;
    }
    double kernel = Vectors.norm(objective.weightedKernel().toMatrix().array());
    double rounding =
        1e-14
            * ((kernel * kernel + alpha * size(a) * size(a)) * Vectors.norm(f)
                + kernel * Vectors.norm(objective.weightedData()));
    double size = Vectors.norm(pull) + Vectors.norm(push) + alpha * Vectors.norm(smoothing);
    return Vectors.norm(left) <= rounding ? 0 : Vectors.norm(left) / size;
  }

  /**
   * Under any penalty: the most that moving a run of unknowns, within the box, lowers the
   * objective. It counts in units of the objective plus a millionth of the data's.
   */
  public static double gainNearby(Objective objective, double alpha, double[] f) {
    double here = value(objective, alpha, f);
    double least = here;
    Random random = new Random(0);
    Box box = objective.box();
    for (int trial = 0; trial < 200; trial++) {
      int from = random.nextInt(f.length);
      int to = from + random.nextInt(f.length - from);
      double step = Vectors.maxAbs(f) * random.nextGaussian() * Math.pow(10, -random.nextInt(4));
      double[] moved = f.clone();
      for (int i = from; i <= to; i++) {
        moved[i] = box == null ? f[i] + step : box.clamp(i, f[i] + step);
      }
      least = Math.min(least, value(objective, alpha, moved));
    }
    double data = value(objective, 0, new double[f.length]);
    return here == least ? 0 : (here - least) / (here + 1e-6 * data);
  }

  /** The objective's value, written out anew for each functional. */
  public static double value(Objective objective, double alpha, double[] f) {
    double sum = objective.misfit().value(objective.kernel().times(f));
    for (Term term : objective.terms()) {
      double[] t = term.operator().times(f);
      int places = term.functional() instanceof L21Norm ? t.length / 2 : t.length;
      for (int i = 0; i < places; i++) {
        double size = places < t.length ? Math.hypot(t[i], t[places + i]) : Math.abs(t[i]);
        double delta =
            term.functional() instanceof Huber huber
                ? huber.delta()
                : term.isQuadratic() ? size : 0;
        sum +=
            alpha
                * term.weight()
                * (size <= delta ? size * size : delta == 0 ? size : delta * (2 * size - delta));
      }
    }
    return sum;
  }

  /**
   * Under any penalty: the shortest subgradient, over the size of the misfit's gradient. An entry
   * counts as on a kink or a bound within a slack. A user's functional is taken for magnitudes.
   */
  public static double shortestSubgradient(
      Objective objective, double alpha, double[] f, double slack) {
    double[] gradient = Vectors.scaled(-2, objective.descent(f));
    double size = Vectors.norm(gradient);
    List<Operator> operators = new ArrayList<>();
    List<Consumer<double[]>> projections = new ArrayList<>();
    for (Term term : objective.terms()) {
      double[] t = term.operator().times(f);
      double strength = alpha * term.weight();
      if (term.isQuadratic() || term.functional() instanceof Huber) {
        double delta = term.functional() instanceof Huber huber ? huber.delta() : Double.MAX_VALUE;
        double[] slopes = Vectors.of(t.length, i -> 2 * Math.max(-delta, Math.min(delta, t[i])));
        Vectors.addScaled(gradient, strength, term.operator().adjointTimes(slopes));
        continue;
      }
      double scale = size(term.operator());
      operators.add(RowScaled.of(1 / scale, term.operator()));
      int group = term.functional() instanceof L21Norm ? 2 : 1;
      projections.add(
          y ->
              onSubdifferential(
                  y, t, group, strength * scale, slack * scale / Math.sqrt(t.length)));
    }
    Box box = objective.box();
    if (box != null) {
      if (IntStream.range(0, f.length)
          .anyMatch(i -> f[i] < box.lower()[i] || f[i] > box.upper()[i])) {
        return Double.POSITIVE_INFINITY;
      }
      operators.add(new Identity(f.length));
      projections.add(
          y ->
              Arrays.setAll(
                  y,
                  i ->
                      (y[i] < 0 ? f[i] - box.lower()[i] : box.upper()[i] - f[i]) <= slack
                          ? y[i]
                          : 0));
    }
    return shortest(gradient, operators, projections) / size;
  }

  private static void onSubdifferential(
      double[] y, double[] t, int group, double radius, double zero) {
    int places = t.length / group;
    for (int i = 0; i < places; i++) {
      double length = Math.hypot(t[i], group == 2 ? t[places + i] : 0);
      double own = Math.hypot(y[i], group == 2 ? y[places + i] : 0);
      for (int k = i; k < t.length; k += places) {
        y[k] = length > zero ? radius * t[k] / length : y[k] / Math.max(1, own / radius);
      }
    }
  }

  /**
   * The least |gradient + sum of A'y| over each y in its set, by Nesterov's projected gradients.
   */
  private static double shortest(
      double[] gradient, List<Operator> operators, List<Consumer<double[]>> projections) {
    if (operators.isEmpty()) {
      return Vectors.norm(gradient);
    }
    double step = Math.pow(Svd.of(Stacked.of(operators).toMatrix()).values()[0], -2);
    List<double[]> y = operators.stream().map(a -> new double[a.rows()]).toList();
    List<double[]> ahead = y.stream().map(double[]::clone).toList();
    double least = Double.POSITIVE_INFINITY;
    for (int k = 1; k <= 20_000 && least > 1e-9 * Vectors.norm(gradient); k++) {
      double[] sum = gradient.clone();
      double[] feasible = gradient.clone();
      for (int j = 0; j < y.size(); j++) {
        Vectors.addScaled(sum, 1, operators.get(j).adjointTimes(ahead.get(j)));
      }
      for (int j = 0; j < y.size(); j++) {
        double[] before = y.get(j).clone();
        double[] next = y.get(j);
        System.arraycopy(ahead.get(j), 0, next, 0, next.length);
        Vectors.addScaled(next, -step, operators.get(j).times(sum));
        projections.get(j).accept(next);
        double momentum = (k % 1000 - 1.0) / (k % 1000 + 2);
        Arrays.setAll(ahead.get(j), i -> next[i] + Math.max(0, momentum) * (next[i] - before[i]));
        Vectors.addScaled(feasible, 1, operators.get(j).adjointTimes(next));
      }
      double before = least;
      least = Math.min(least, Vectors.norm(feasible));
      if (k > 3000 && k % 1000 == 999 && least > (1 - 1e-9) * before) {
        break;
      }
    }
    return least;
  }
}
