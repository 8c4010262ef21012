package org.wellposed.objective;

import java.util.SplittableRandom;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Operator;

/**
 * The size of an objective's solution, guessed from a few products with the kernel. Whatever has
 * units starts from it, so that a change of units only scales the solution.
 *
 * @param level the constant that fits the data best
 * @param contrast the root mean square of the solution's departure from that
 */
@Internal
public record Scales(double level, double contrast) {
  /** A solution's usual detail, as a share of its contrast. It affects speed, not minimizers. */
  private static final double DETAIL = 0.2;

  /** The scales of an objective. */
  public static Scales of(Objective objective) {
    Operator kernel = objective.weightedKernel();
    double[] data = objective.weightedData();
    double[] flat = kernel.times(Vectors.of(kernel.columns(), i -> 1));
    double size = Vectors.norm(flat);
    double usual = rms(kernel);
    double level = size > 1e-12 * usual ? Vectors.dot(flat, data) / size / size : 0;
    double[] left = Vectors.minus(data, Vectors.scaled(level, flat));
    double spread = Vectors.norm(left);
    double gain = Vectors.norm(kernel.adjointTimes(left)) / spread;
    double contrast = spread / Math.max(gain, usual / 1000) / Math.sqrt(kernel.columns());
    contrast = Math.max(Double.isFinite(contrast) ? contrast : 0, 1e-6 * Math.abs(level));
    Box box = objective.box();
    for (int i = 0; box != null && i < kernel.columns(); i++) {
      contrast = Math.max(contrast, DETAIL * Math.abs(box.clamp(i, level) - level));
    }
    return new Scales(level, contrast > 0 ? contrast : 1);
  }

  /** The root mean square of an operator's response to white noise of variance 1. */
  private static double rms(Operator a) {
    SplittableRandom random = new SplittableRandom(0);
    double[] noise = Vectors.of(a.columns(), i -> Math.sqrt(3) * random.nextDouble(-1, 1));
    return Vectors.norm(a.times(noise)) / Math.sqrt(a.rows());
  }

  /** The usual size of an entry of A f: that of the detail, where A takes first differences. */
  public double size(Operator a) {
    double response = rms(a);
    return DETAIL * contrast * (response > 0 ? response / Math.sqrt(2) : 1);
  }

  /** The weight of the square that stands in for a term. */
  public double squareWeight(Term term) {
    return term.weight() * term.functional().squareWeight(size(term.operator()));
  }
}
