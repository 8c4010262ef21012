package org.wellposed.solver.direct;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.BandTriangle;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Lazy;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Operator;
import org.wellposed.solver.Diagonalization;
import org.wellposed.solver.Filter;
import org.wellposed.solver.Spectrum;

/**
 * A large dense kernel under a banded penalty, with no more of a decomposition than is asked for. A
 * solution needs the {@link StandardForm}'s band and one banded QR. A rule needs the singular
 * values too. Only standard errors, and alphas near rounding, need the {@link DenseGsvd}.
 *
 * <p>The standard form magnifies rounding by the penalty's condition number, so each solution is
 * refined against the kernel itself.
 */
@Internal
public final class BandReduction implements Diagonalization {
  /**
   * Refinement ends with a step below this share of the solution, which leaves a far smaller error.
   */
  private static final double LAST_CORRECTION = 1e-5;

  private static final int MOST_ROUNDS = 4;

  /** Alphas that share each pass over the matrices. */
  private static final int BATCH = 64;

  private final Objective objective;
  private final StandardForm form;
  private final double[] data;
  private final double[] bandData;
  private final double[][] band;
  private final int reached;

  /** Singular values below this are rounding. */
  private final double rounding;

  private @Nullable Spectrum spectrum;
  private final Lazy<DenseGsvd> general;

  private BandReduction(Objective objective, Workspace workspace, StandardForm form) {
    this.objective = objective;
    general = new Lazy<>(() -> DenseGsvd.of(objective, workspace));
    this.form = form;
    data = objective.weightedData();
    bandData = form.reduced().toBandRows(form.unexplained(data));
    band = form.reduced().band();
    reached = band.length - 1 + band[band.length - 1].length;
    rounding =
        4 * Vectors.EPSILON * Vectors.norm(Vectors.of(band.length, i -> Vectors.norm(band[i])));
  }

  /** Empty unless the problem has a {@link StandardForm}. */
  public static Optional<Diagonalization> of(Objective objective, Workspace workspace) {
    Operator kernel = objective.weightedKernel();
    Operator penalty = objective.penaltyOperator();
    return workspace
        .shared(
            () -> StandardForm.of(kernel.toMatrix(), penalty), StandardForm.class, kernel, penalty)
        .map(form -> new BandReduction(objective, workspace, form));
  }

  @Override
  public String description() {
    return "dense, by reduction to a band";
  }

  @Override
  public Spectrum spectrum() {
    if (spectrum == null) {
      double[] coefficients = bandData.clone();
      double[] values = form.reduced().singularValues(coefficients);
      double[] free = form.freeCoefficients(data);
      int blind = free.length;
      int kept =
          (int)
              Arrays.stream(values)
                  .filter(value -> value > rounding)
                  .limit(objective.observations() - blind)
                  .count();
      spectrum =
          new Spectrum(
              Vectors.of(
                  blind + kept,
                  i -> i < blind ? Double.POSITIVE_INFINITY : Math.pow(values[i - blind], 2)),
              Vectors.of(
                  blind + kept, i -> Math.pow(i < blind ? free[i] : coefficients[i - blind], 2)),
              Vectors.of(blind + kept, i -> 1),
              blind + kept == objective.observations()
                  ? 0
                  : Vectors.dot(coefficients, kept, coefficients, kept, data.length - kept));
    }
    return spectrum;
  }

  @Override
  public double[] solution(Filter filter) {
    return solutions(List.of(filter)).get(0);
  }

  @Override
  public double[] residual(Filter filter) {
    return objective.residual(solution(filter));
  }

  @Override
  public List<double[]> solutions(List<Filter> filters) {
    double[] alphas =
        filters.stream()
            .mapToDouble(f -> f instanceof Filter.Tikhonov own ? own.alpha() : Double.NaN)
            .toArray();
    Map<Double, double[]> found = new HashMap<>();
    double[] usable = Arrays.stream(alphas).filter(this::isWellAboveRounding).toArray();
    for (int from = 0; from < usable.length; from += BATCH) {
      Progress.report("solving", (double) from / usable.length);
      solve(Arrays.copyOfRange(usable, from, Math.min(usable.length, from + BATCH)), found);
    }
    return IntStream.range(0, alphas.length)
        .mapToObj(
            k ->
                found.containsKey(alphas[k])
                    ? found.get(alphas[k])
                    : general.get().solution(filters.get(k)))
        .toList();
  }

  private boolean isWellAboveRounding(double alpha) {
    return Math.sqrt(alpha) > 100 * rounding && alpha < Double.POSITIVE_INFINITY;
  }

  /** Adds the solutions whose refinement converges. Each matrix has a row for each alpha. */
  private void solve(double[] alphas, Map<Double, double[]> found) {
    int count = alphas.length;
    BandTriangle[] factors = new BandTriangle[count];
    Matrix inBand =
        Matrix.ofRows(
            count,
            k -> {
              double[] z = new double[form.rank()];
              factors[k] = damped(alphas[k], z);
              factors[k].solve(z, reached);
              return z;
            });
    Matrix y = form.reduced().fromBandColumns(inBand);
    double[] freeFit = form.freeFit(data);
    Matrix f = Matrix.ofRows(count, k -> plus(form.expand(y.row(k)), 1, freeFit));
    for (int round = 0;
        round < MOST_ROUNDS && !Arrays.stream(alphas).allMatch(found::containsKey);
        round++) {
      Matrix fitted = f.timesTranspose(form.kernel());
      Matrix misfits = Matrix.ofRows(count, k -> Vectors.minus(data, fitted.row(k)));
      Matrix steps = newtonSteps(alphas, factors, y, misfits);
      Matrix corrections =
          Matrix.ofRows(
              count, k -> plus(form.expand(steps.row(k)), 1, form.freeFit(misfits.row(k))));
      Vectors.addScaled(y.array(), 1, steps.array());
      Vectors.addScaled(f.array(), 1, corrections.array());
      for (int k = 0; k < count; k++) {
        if (Vectors.norm(corrections.row(k)) <= LAST_CORRECTION * Vectors.norm(f.row(k))) {
          found.putIfAbsent(alphas[k], f.row(k));
        }
      }
    }
  }

  /** The QR factorization of the band above sqrt(alpha) I; writes the rotated data. */
  private BandTriangle damped(double alpha, double[] rotated) {
    BandTriangle triangle = new BandTriangle(reached, band[0].length);
    double[] damping = {Math.sqrt(alpha)};
    for (int i = 0; i < reached; i++) {
      if (i < band.length) {
        triangle.add(i, band[i], bandData[i], rotated);
      }
      triangle.add(i, damping, 0, rotated);
    }
    return triangle;
  }

  /** The changes of y that cancel the gradient: the true one, taken with the kernel itself. */
  private Matrix newtonSteps(double[] alphas, BandTriangle[] factors, Matrix y, Matrix misfits) {
    Matrix pulls = misfits.times(form.kernel());
    Matrix gradients =
        Matrix.ofRows(
            y.rows(), k -> plus(form.expandTransposed(pulls.row(k)), -alphas[k], y.row(k)));
    Matrix inBand = form.reduced().toBandColumns(gradients);
    Matrix steps =
        Matrix.ofRows(
            y.rows(),
            k -> {
              double[] step = inBand.row(k);
              factors[k].solveTransposed(step, reached);
              factors[k].solve(step, reached);
              for (int i = reached; i < step.length; i++) {
                step[i] /= alphas[k];
              }
              return step;
            });
    return form.reduced().fromBandColumns(steps);
  }

  private static double[] plus(double[] sum, double factor, double[] term) {
    Vectors.addScaled(sum, factor, term);
    return sum;
  }

  @Override
  public double[] standardError(Filter filter) {
    return general.get().standardError(filter);
  }

  @Override
  public long lost() {
    return general.get().lost();
  }

  @Override
  public Operator reweightedPenalty(DoubleUnaryOperator weight) {
    return general.get().reweightedPenalty(weight);
  }
}
