package org.wellposed.linalg;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * Preconditioned conjugate gradients on a convex quadratic (Hestenes and Stiefel, 1952). It owns
 * its work arrays, so it serves one run after the other, on one thread.
 */
@Internal
public final class ConjugateGradients {
  /** The function x'Hx - 2 b'x plus a constant, with a current point x. */
  public interface Quadratic {
    /** Writes b - H x. The second array is scratch space. */
    void descent(double[] descent, double[] scratch);

    /** The value d'Hd. */
    double curvature(double[] direction);

    /** Moves x along the direction whose curvature was last asked for. */
    void move(double length, double[] direction);
  }

  /** A preconditioner: an approximate inverse of H. */
  @FunctionalInterface
  public interface Inverse {
    /** Overwrites the result, which is another array. */
    void apply(double[] descent, double[] result);
  }

  /**
   * How a run ended.
   *
   * @param shortfall the estimated excess over the one allowed; at most 1 if the goal was met
   */
  public record Outcome(int steps, double shortfall) {
    /** Whether the goal was met. */
    public boolean converged() {
      return shortfall <= 1;
    }

    /** This run, continued by another. */
    public Outcome then(Outcome next) {
      return new Outcome(steps + next.steps, next.shortfall);
    }
  }

  private final double[] descent;
  private final double[] preconditioned;
  private final double[] direction;

  /** How far the quadratic fell in each step, counted from 1. */
  private double[] gains = new double[16];

  private int steps;
  private double promise;
  private double lastPromise;

  /** For quadratics in so many unknowns. */
  public ConjugateGradients(int size) {
    descent = new double[size];
    preconditioned = new double[size];
    direction = new double[size];
  }

  /** Steps from the current point until the shortfall, asked for before each step, is at most 1. */
  public Outcome minimize(
      Quadratic quadratic,
      Inverse inverse,
      ToDoubleFunction<ConjugateGradients> shortfall,
      int mostSteps) {
    steps = 0;
    while (true) {
      Progress.report("solving", Double.NaN);
      if (!Double.isFinite(prepare(quadratic, inverse))) {
        return new Outcome(steps, Double.POSITIVE_INFINITY);
      }
      double left = promise <= 0 ? 0 : shortfall.applyAsDouble(this);
      if (left <= 1 || steps == mostSteps || !step(quadratic)) {
        return new Outcome(steps, left);
      }
    }
  }

  /** The first half of a step: preconditions the gradient, and returns its {@link #promise}. */
  public double prepare(Quadratic quadratic, Inverse inverse) {
    quadratic.descent(descent, preconditioned);
    inverse.apply(descent, preconditioned);
    lastPromise = promise;
    promise = Vectors.dot(descent, preconditioned);
    return promise;
  }

  /** The second half: moves to the minimum along the next direction, if there is one. */
  public boolean step(Quadratic quadratic) {
    double memory = steps == 0 ? 0 : promise / lastPromise;
    Parallel.forRange(
        direction.length,
        1 << 15,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            direction[i] = preconditioned[i] + (memory == 0 ? 0 : memory * direction[i]);
          }
        });
    double slope = Vectors.dot(descent, direction);
    double length = slope / quadratic.curvature(direction);
    if (!Double.isFinite(length)) {
      return false;
    }
    quadratic.move(length, direction);
    gains = ++steps < gains.length ? gains : Arrays.copyOf(gains, 2 * steps);
    gains[steps] = length * slope;
    return true;
  }

  /** How far the quadratic would still fall, were the preconditioner exact. */
  public double promise() {
    return promise;
  }

  /** How far it has fallen in this run. */
  public double gained() {
    return gainedSince(0);
  }

  private double gainedSince(int step) {
    double sum = 0;
    for (int k = step + 1; k <= steps; k++) {
      sum += gains[k];
    }
    return sum;
  }

  /**
   * An estimate of how far it can still fall. Two signs must agree, unless one is overwhelming: the
   * last steps gained little, and the preconditioner promises little more. Either alone is fooled
   * by a plateau.
   */
  public double excess() {
    int delay = 2 + steps / 5;
    double lately = steps < delay ? Double.POSITIVE_INFINITY : gainedSince(steps - delay);
    return Math.min(Math.max(lately, promise / 10), 1e4 * Math.min(promise, 100 * lately));
  }
}
