package org.wellposed.solver.direct;

import java.util.Arrays;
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

/** Any linear problem whose matrices fit in memory, solved in its {@link Gsvd}. */
@Internal
public final class DenseGsvd implements Diagonalization {
  private final Objective objective;
  private final Gsvd gsvd;
  private final double[] coefficients;
  private final double[] unreachable;
  private final Spectrum spectrum;

  private DenseGsvd(Objective objective, Gsvd gsvd) {
    this.objective = objective;
    this.gsvd = gsvd;
    double[] data = objective.weightedData();
    coefficients = gsvd.left().times(data);
    unreachable =
        coefficients.length >= objective.observations()
            ? new double[data.length]
            : Vectors.minus(data, gsvd.left().transposeTimes(coefficients));
    spectrum =
        new Spectrum(
            gsvd.gains(),
            Vectors.times(coefficients, coefficients),
            Vectors.of(coefficients.length, i -> 1),
            Vectors.dot(unreachable, unreachable));
  }

  /** Factorizes a quadratic objective, with no regard for its box. */
  public static DenseGsvd of(Objective objective, Workspace workspace) {
    Operator kernel = objective.weightedKernel();
    Operator penalty = objective.penaltyOperator();
    return new DenseGsvd(
        objective,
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
    return gsvd.right().transposeTimes(Vectors.times(forEachMode(filter::kept), coefficients));
  }

  @Override
  public double[] residual(Filter filter) {
    double[] residual =
        gsvd.left().transposeTimes(Vectors.times(forEachMode(filter::dropped), coefficients));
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
    return Vectors.of(variances.length, j -> Math.sqrt(variances[j]));
  }

  @Override
  public long lost() {
    return (long) objective.kernel().columns() - coefficients.length;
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
