package org.wellposed.solver.direct;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Dense;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Operator;
import org.wellposed.operator.RowScaled;
import org.wellposed.solver.Diagonalization;
import org.wellposed.solver.Filter;
import org.wellposed.solver.Spectrum;

/**
 * Any linear problem whose matrices fit in memory, solved in its {@link Gsvd}. It may have many
 * sets of data, whose vectors then follow each other.
 */
@Internal
public final class DenseGsvd implements Diagonalization {
  private final Objective objective;
  private final Gsvd gsvd;

  /** A row for each set of data. */
  private final Matrix coefficients;

  private final double[] unreachable;
  private final Spectrum spectrum;

  private DenseGsvd(List<Objective> sets, Gsvd gsvd) {
    objective = sets.get(0);
    this.gsvd = gsvd;
    Matrix data = Matrix.ofRows(sets.size(), k -> sets.get(k).weightedData());
    Operator left = new Dense(gsvd.left());
    coefficients = left.timesRows(data);
    int modes = coefficients.columns();
    unreachable =
        modes >= objective.observations()
            ? new double[data.array().length]
            : Vectors.minus(data.array(), left.adjointTimesRows(coefficients).array());
    double[] energies = new double[modes];
    for (int k = 0; k < sets.size(); k++) {
      double[] row = coefficients.row(k);
      Vectors.addScaled(energies, 1, Vectors.times(row, row));
    }
    spectrum =
        new Spectrum(
            gsvd.gains(),
            energies,
            Vectors.of(modes, i -> sets.size()),
            Vectors.squaredNorm(unreachable));
  }

  /** Factorizes a quadratic objective, with no regard for its box. */
  public static DenseGsvd of(Objective objective, Workspace workspace) {
    return of(List.of(objective), workspace);
  }

  /** The same for objectives that differ in their data alone. */
  public static DenseGsvd of(List<Objective> sets, Workspace workspace) {
    Operator kernel = sets.get(0).weightedKernel();
    Operator penalty = sets.get(0).penaltyOperator();
    return new DenseGsvd(
        sets,
        workspace.shared(() -> Gsvd.of(kernel.toMatrix(), penalty), Gsvd.class, kernel, penalty));
  }

  @Override
  public String description() {
    return objective.penaltyOperator() instanceof Identity
        ? "dense, by SVD"
        : "dense, by generalized SVD";
  }

  @Override
  public Spectrum spectrum() {
    return spectrum;
  }

  @Override
  public double[] solution(Filter filter) {
    return combined(gsvd.right(), forEachMode(filter::kept));
  }

  private double[] combined(Matrix vectors, double[] shares) {
    Matrix amounts =
        Matrix.ofRows(coefficients.rows(), k -> Vectors.times(shares, coefficients.row(k)));
    return new Dense(vectors).adjointTimesRows(amounts).array();
  }

  @Override
  public double[] residual(Filter filter) {
    double[] residual = combined(gsvd.left(), forEachMode(filter::dropped));
    Vectors.addScaled(residual, 1, unreachable);
    return residual;
  }

  @Override
  public double[] standardError(Filter filter) {
    double[] shares = forEachMode(filter::kept);
    Matrix right = gsvd.right();
    double[] variances = new double[right.columns()];
    for (int i = 0; i < shares.length; i++) {
      for (int j = 0; j < variances.length; j++) {
        double response = shares[i] * right.get(i, j);
        variances[j] += response * response;
      }
    }
    return Vectors.of(
        coefficients.rows() * variances.length, j -> Math.sqrt(variances[j % variances.length]));
  }

  @Override
  public long lost() {
    return (long) objective.kernel().columns() - coefficients.columns();
  }

  /** The modes' images under A are orthogonal, so each can be stretched by its own factor. */
  @Override
  public Operator reweightedPenalty(DoubleUnaryOperator weight) {
    double ofLost = Math.sqrt(weight.applyAsDouble(0));
    double[] stretches =
        forEachMode(
            gain ->
                Double.isFinite(gain)
                    ? gain * (Math.sqrt(weight.applyAsDouble(gain)) - ofLost)
                    : 0);
    Matrix a = objective.penaltyOperator().toMatrix();
    Matrix images = gsvd.right().timesTranspose(a);
    Matrix stretched =
        new RowScaled(stretches, new Dense(images)).toMatrix().transposeTimes(images.times(a));
    Vectors.addScaled(stretched.array(), ofLost, a.array());
    return new Dense(stretched);
  }

  private double[] forEachMode(DoubleUnaryOperator ofGain) {
    return Arrays.stream(gsvd.gains()).map(ofGain).toArray();
  }
}
