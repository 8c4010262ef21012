package org.wellposed.solver.normal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.ConjugateGradients;
import org.wellposed.linalg.ConjugateGradients.Inverse;
import org.wellposed.linalg.ConjugateGradients.Outcome;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Operator;
import org.wellposed.signal.NormalStream;

/**
 * The normal equations of the sum of c_i |b_i - A_i x|^2 over some operators, of which the first is
 * the weighted kernel. They are solved by conjugate gradients in the form that updates the
 * residuals and never squares an operator. It owns work arrays, so it serves one thread.
 */
@Internal
public final class NormalEquations {
  /**
   * How much one operator counts: the Hessian holds scale * A' diag(rows) A.
   *
   * @param rows all 1 if missing
   */
  public record Weight(double scale, double @Nullable [] rows) {
    /** These scales, with all rows alike. */
    public static List<Weight> of(double... scales) {
      return Arrays.stream(scales).mapToObj(scale -> new Weight(scale, null)).toList();
    }
  }

  /** A vector with each operator's residual b - A x, which includes any weights of its rows. */
  public record Point(double[] x, List<double[]> residuals) {}

  private final List<Operator> operators;
  private final ConjugateGradients solver;
  private final List<double[]> images;

  /** The equations of these operators. */
  public NormalEquations(List<Operator> operators) {
    this.operators = operators;
    solver = new ConjugateGradients(operators.get(0).columns());
    images = operators.stream().map(operator -> new double[operator.rows()]).toList();
  }

  /** The operators, the kernel first. */
  public List<Operator> operators() {
    return operators;
  }

  /**
   * The point x, whose array it takes over, where b is the kernel's target and all others are 0.
   */
  public Point at(double[] x, double[] b) {
    List<double[]> residuals = operators.stream().map(operator -> operator.times(x)).toList();
    residuals.forEach(residual -> Vectors.scale(residual, -1));
    Vectors.addScaled(residuals.get(0), 1, b);
    return new Point(x, residuals);
  }

  /** The same for x = 0. */
  public Point origin(double[] b) {
    List<double[]> residuals =
        operators.stream().map(operator -> new double[operator.rows()]).toList();
    System.arraycopy(b, 0, residuals.get(0), 0, b.length);
    return new Point(new double[operators.get(0).columns()], residuals);
  }

  /** Moves a point toward the minimizer, in place; see {@link ConjugateGradients#minimize}. */
  public Outcome improve(
      Point point,
      List<Weight> weights,
      Inverse inverse,
      ToDoubleFunction<ConjugateGradients> shortfall,
      int mostSteps) {
    return solver.minimize(quadratic(point, weights), inverse, shortfall, mostSteps);
  }

  /** The sum of squares, with a point to move. */
  public ConjugateGradients.Quadratic quadratic(Point point, List<Weight> weights) {
    return new ConjugateGradients.Quadratic() {
      @Override
      public void descent(double[] descent, double[] scratch) {
        operators.get(0).applyAdjoint(point.residuals.get(0), descent);
        if (weights.get(0).scale != 1) {
          Vectors.scale(descent, weights.get(0).scale);
        }
        for (int i = 1; i < operators.size(); i++) {
          operators.get(i).applyAdjoint(point.residuals.get(i), scratch);
          Vectors.addScaled(descent, weights.get(i).scale, scratch);
        }
      }

      @Override
      public double curvature(double[] direction) {
        double sum = 0;
        for (int i = 0; i < operators.size(); i++) {
          double[] image = images.get(i);
          double[] rows = weights.get(i).rows;
          operators.get(i).apply(direction, image);
          double squares = rows == null ? Vectors.squaredNorm(image) : 0;
          for (int k = 0; rows != null && k < rows.length; k++) {
            squares += rows[k] * image[k] * image[k];
            image[k] *= rows[k];
          }
          sum += weights.get(i).scale * squares;
        }
        return sum;
      }

      @Override
      public void move(double length, double[] direction) {
        Vectors.addScaled(point.x, length, direction);
        for (int i = 0; i < operators.size(); i++) {
          Vectors.addScaled(point.residuals.get(i), -length, images.get(i));
        }
      }
    };
  }

  /** The root mean square of solutions for seeded white noise: within about 7% at each point. */
  public double[] standardError(List<Weight> weights, Inverse inverse) {
    int samples = 100;
    NormalStream noise = new NormalStream(1);
    double[] squares = new double[operators.get(0).columns()];
    for (int sample = 0; sample < samples; sample++) {
      Progress.report("sampling the standard error", (double) sample / samples);
      Point point = origin(noise.next(operators.get(0).rows()));
      improve(point, weights, inverse, run -> run.excess() / (1e-5 * run.gained()), 5000);
      Vectors.addScaled(squares, 1.0 / samples, Vectors.times(point.x, point.x));
    }
    return Vectors.of(squares.length, i -> Math.sqrt(squares[i]));
  }
}
