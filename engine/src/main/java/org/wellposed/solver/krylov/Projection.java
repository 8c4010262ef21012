package org.wellposed.solver.krylov;

import java.util.List;
import java.util.function.Function;
import org.wellposed.linalg.BandMatrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.solver.normal.NormalEquations.Point;

/**
 * The problem restricted to the affine span of a few points. If those are minimizers at nearby
 * alphas, that span lies in a rational Krylov space and holds the minimizers between them too, and
 * the norms have twice as many correct digits as the vectors. It keeps none of the long vectors.
 */
final class Projection {
  /** Damps the directions that only rounding tells apart. */
  private static final double RIDGE = 1e-13;

  private static final int BLOCK = 512;

  private final Quadratic misfit;
  private final Quadratic penalty;

  /** The squared norms at one alpha; {@code change} is that of A dx / d log alpha. */
  record Squares(double misfit, double penalty, double change) {
    static Squares of(Point point) {
      return new Squares(
          Vectors.squaredNorm(point.residuals().get(0)),
          Vectors.squaredNorm(point.residuals().get(1)),
          Double.NaN);
    }

    double objective(double alpha) {
      return misfit + alpha * penalty;
    }

    Squares toward(Squares other, double share) {
      return new Squares(
          misfit + share * (other.misfit - misfit),
          penalty + share * (other.penalty - penalty),
          change + share * (other.change - change));
    }
  }

  /** Coordinates count from the first point toward each of the others. */
  Projection(List<Point> points) {
    misfit = Quadratic.of(points, point -> point.residuals().get(0));
    penalty = Quadratic.of(points, point -> point.residuals().get(1));
  }

  Squares squares(double alpha) {
    BandMatrix hessian = hessian(alpha);
    double[] y = minimizer(hessian, alpha);
    double[] change = penalty.gram.times(y);
    Vectors.addScaled(change, 1, penalty.linear);
    Vectors.scale(change, alpha);
    hessian.solve(change);
    return new Squares(
        misfit.at(y), penalty.at(y), Math.max(0, Vectors.dot(change, penalty.gram.times(change))));
  }

  /** One of the minimizer's vectors, given the same points again. */
  double[] combine(double alpha, List<Point> points, Function<Point, double[]> part) {
    double[] y = minimizer(hessian(alpha), alpha);
    double[] first = part.apply(points.get(0));
    double[] sum = first.clone();
    for (int k = 0; k < y.length; k++) {
      double[] other = part.apply(points.get(k + 1));
      for (int i = 0; i < sum.length; i++) {
        sum[i] += y[k] * (other[i] - first[i]);
      }
    }
    return sum;
  }

  private BandMatrix hessian(double alpha) {
    BandMatrix hessian = new BandMatrix(misfit.linear.length, misfit.gram.reach());
    hessian.add(1, misfit.gram);
    hessian.add(alpha, penalty.gram);
    return hessian.factorize(RIDGE);
  }

  private double[] minimizer(BandMatrix hessian, double alpha) {
    double[] y =
        Vectors.of(misfit.linear.length, k -> -misfit.linear[k] - alpha * penalty.linear[k]);
    hessian.solve(y);
    return y;
  }

  /** The squared norm of v_0 + sum y_k (v_k - v_0). */
  private record Quadratic(double constant, double[] linear, BandMatrix gram) {
    /** Subtracts before it multiplies, since the vectors may differ in their last digits only. */
    static Quadratic of(List<Point> points, Function<Point, double[]> part) {
      int count = points.size() - 1;
      double[] first = part.apply(points.get(0));
      double[] linear = new double[count];
      BandMatrix gram = new BandMatrix(count, count);
      double[][] differences = new double[count][BLOCK];
      for (int start = 0; start < first.length; start += BLOCK) {
        int length = Math.min(BLOCK, first.length - start);
        for (int k = 0; k < count; k++) {
          double[] other = part.apply(points.get(k + 1));
          for (int i = 0; i < length; i++) {
            differences[k][i] = other[start + i] - first[start + i];
          }
          linear[k] += Vectors.dot(differences[k], 0, first, start, length);
          for (int l = 0; l <= k; l++) {
            gram.add(k, l, Vectors.dot(differences[k], 0, differences[l], 0, length));
          }
        }
      }
      return new Quadratic(Vectors.dot(first, first), linear, gram);
    }

    double at(double[] y) {
      return Math.max(0, constant + 2 * Vectors.dot(linear, y) + Vectors.dot(y, gram.times(y)));
    }
  }
}
