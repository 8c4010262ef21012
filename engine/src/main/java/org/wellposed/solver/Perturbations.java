package org.wellposed.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.TraceEstimator;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Objective;

/**
 * The degrees of freedom of any method, from how far its fit follows seeded perturbations of the
 * data (Ramani, Blu and Unser, 2008).
 *
 * @param <T> the method, made ready for one set of data
 */
@Internal
public final class Perturbations<T> {
  private final TraceEstimator estimator;
  private final double factor;
  private final List<Objective> objectives = new ArrayList<>();
  private final List<T> methods = new ArrayList<>();

  /** Perturbs each weighted value by about a size. Few data cost little to probe again. */
  public Perturbations(
      Objective objective, int mostProbes, double size, Function<Objective, T> start) {
    double[] g = objective.misfit().data();
    double[] w = objective.misfit().weigh(Vectors.of(g.length, i -> 1));
    estimator = objective.traceEstimator(Math.min(mostProbes, 1 + 4096 / g.length));
    factor = size * Math.sqrt(estimator.probes().size());
    for (double[] probe : estimator.probes()) {
      Objective other =
          objective.withData(
              Vectors.of(g.length, i -> w[i] == 0 ? 0 : g[i] + factor * probe[i] / w[i]));
      objectives.add(other);
      methods.add(start.apply(other));
    }
  }

  /** For a method that is computed to rounding. */
  public static <T> Perturbations<T> slight(Objective objective, Function<Objective, T> start) {
    return new Perturbations<>(
        objective, 16, 1e-6 * Vectors.maxAbs(objective.weightedData()), start);
  }

  /** A size well below the noise that leaves this residual, yet well above an iteration's error. */
  public static double belowNoise(Objective objective, double residualNorm) {
    double floor = 1e-6 * Vectors.maxAbs(objective.weightedData());
    return Math.max(0.3 * residualNorm / Math.sqrt(objective.observations()), floor);
  }

  /** The degrees of freedom, given the residual for the data themselves. */
  public double freedom(double[] residual, Function<T, double[]> solve) {
    return factor == 0
        ? 0
        : estimator.trace(
            k -> {
              double[] other = objectives.get(k).residual(solve.apply(methods.get(k)));
              return Vectors.dot(estimator.probes().get(k), Vectors.minus(other, residual))
                  / factor;
            });
  }
}
