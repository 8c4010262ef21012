package org.wellposed.solver.splitting;

import java.util.Arrays;
import org.wellposed.linalg.Parallel;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Box;
import org.wellposed.objective.Functional;
import org.wellposed.objective.Misfit;
import org.wellposed.objective.Scales;
import org.wellposed.objective.Term;
import org.wellposed.operator.Operator;

/**
 * One splitting z = A f, with its scaled dual u and its penalty parameter rho (Boyd et al., 2011,
 * section 3.1). It adds strength * functional(z) + rho |A f - z + u|^2 to the augmented Lagrangian.
 */
final class SplitVariable {
  final Operator operator;
  final Functional functional;
  final double weight;

  /** The usual size of an entry of z. */
  final double size;

  /** The rho that suits alpha = 1; 0 for the box and the misfit, which alpha does not multiply. */
  final double unitRho;

  /** Whether rho may change. A denoiser's fixed point would change with it. */
  final boolean adapts;

  final double[] z;
  final double[] u;

  /** A f, between two steps. */
  final double[] image;

  double strength;
  double rho;

  SplitVariable(Term term, Scales scales) {
    operator = term.operator();
    functional = term.functional();
    weight = term.weight();
    boolean penalizes = !(functional instanceof Box || functional instanceof Misfit);
    size = penalizes ? scales.size(operator) : 0;
    unitRho = penalizes ? weight * functional.squareWeight(size) : 0;
    adapts = functional.isConsistent(size);
    z = new double[operator.rows()];
    u = new double[z.length];
    image = new double[z.length];
    strength = 1;
    rho = 1;
  }

  /** The step of the proximal map. */
  double step() {
    return strength / (2 * rho);
  }

  /** Starts at f, with no multiplier. */
  void reset(double[] f) {
    operator.apply(f, z);
    Arrays.fill(u, 0);
  }

  /** Changes rho, keeping the multiplier rho u. */
  void setRho(double value) {
    Vectors.scale(u, rho / value);
    rho = value;
  }

  /** Updates z and u from the image, carried this many times as far as it has come from z. */
  void update(double relaxation) {
    Parallel.forRange(
        z.length,
        1 << 15,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            u[i] += relaxation * image[i] + (1 - relaxation) * z[i];
          }
        });
    functional.proximal(u, step(), z);
    Vectors.addScaled(u, -1, z);
  }

  /** Overwrites the image with rho (z - u), whose product with A' draws f toward z. */
  double[] target() {
    Parallel.forRange(
        z.length,
        1 << 15,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            image[i] = rho * (z[i] - u[i]);
          }
        });
    return image;
  }
}
