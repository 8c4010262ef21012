package org.wellposed.objective;

import java.util.function.BiFunction;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.UserFunctions;
import org.wellposed.linalg.Vectors;
import org.wellposed.signal.Grid;
import org.wellposed.signal.NormalStream;
import org.wellposed.signal.Signal;

/**
 * A user's functional, of which only the proximal map is known; or a denoiser in the place of that
 * map (Venkatakrishnan, Bouman and Wohlberg, 2013). All else is found by applying it.
 *
 * @param grid of the signals that the map takes
 */
@Internal
public record UserProximal(String name, BiFunction<Signal, Double, Signal> map, Grid grid)
    implements Functional {
  /** Steps are tried this factor apart, across all units that a problem may have. */
  private static final double FACTOR = 4;

  private static final int MOST_TRIES = 200;
  private static final int NODES = 8;

  @Override
  public void proximal(double[] v, double step, double[] z) {
    System.arraycopy(step == 0 ? v : applied(v, step), 0, z, 0, z.length);
  }

  private double[] applied(double[] v, double step) {
    return UserFunctions.call(
        name, () -> map.apply(Signal.wrap(grid, 1, v.clone()), step).asResultOn(grid));
  }

  /**
   * The value above that at 0. For a short step t, (v - map(v, t)) / t is the gradient (Moreau,
   * 1965), which is integrated along the line from 0.
   */
  @Override
  public double value(double[] v) {
    double step = stepThatMoves(v, 1e-6);
    double sum = 0;
    for (int k = 0; k < NODES; k++) {
      double[] point = Vectors.scaled((k + 0.5) / NODES, v);
      sum += Vectors.dot(Vectors.minus(point, applied(point, step)), v) / step / NODES;
    }
    return Math.max(0, sum);
  }

  /** The square w z^2 halves its argument at the step 1 / (2 w). */
  @Override
  public double squareWeight(double size) {
    return 0.5 / stepThatMoves(noise(size), 0.5);
  }

  /** Tests the resolvent identity, which ties a proximal map's results at two steps. */
  @Override
  public boolean isConsistent(double size) {
    double[] v = noise(size);
    double step = stepThatMoves(v, 0.5);
    double[] z = applied(v, step);
    double[] again = applied(Vectors.of(v.length, i -> (v[i] + z[i]) / 2), step / 2);
    return Vectors.norm(Vectors.minus(again, z)) <= 0.01 * Vectors.norm(Vectors.minus(v, z));
  }

  private double[] noise(double size) {
    return Vectors.scaled(size, new NormalStream(1).next(grid.size()));
  }

  /** About the step that changes v by a share of itself; 1/2 for a map that ignores its step. */
  private double stepThatMoves(double[] v, double share) {
    double norm = Vectors.norm(v);
    double step = share * norm / Math.sqrt(v.length);
    double before = Double.NaN;
    for (int tries = 0; tries < MOST_TRIES && step > 0; tries++) {
      double moved = Vectors.norm(Vectors.minus(v, applied(v, step))) / norm;
      if (tries > 0 && (moved < share) != (before < share)) {
        return moved < share ? step * Math.sqrt(FACTOR) : step / Math.sqrt(FACTOR);
      }
      if (moved == before && moved > 1e-9 && Math.abs(moved - 1) > 1e-9) {
        break;
      }
      before = moved;
      step *= moved < share ? FACTOR : 1 / FACTOR;
    }
    return 0.5;
  }

  @Override
  public String toString() {
    return name;
  }
}
