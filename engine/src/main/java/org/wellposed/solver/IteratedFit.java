package org.wellposed.solver;

import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Lazy;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Objective;

/** A fit whose numbers are measured on its solution, and outlast it. */
@Internal
public abstract class IteratedFit implements Fit {
  private final Objective objective;
  private final Lazy<Double> freedom = new Lazy<>(this::measureFreedom);
  private double residualNorm = Double.NaN;
  private double penaltyNorm = Double.NaN;

  /** A fit of this objective. */
  protected IteratedFit(Objective objective) {
    this.objective = objective;
  }

  /** The degrees of freedom, which are asked for once. */
  protected abstract double measureFreedom();

  /** Drops the norms, once there is a more accurate solution to measure them on. */
  protected void forgetNorms() {
    residualNorm = Double.NaN;
    penaltyNorm = Double.NaN;
  }

  @Override
  public double[] residual() {
    return objective.residual(estimate());
  }

  @Override
  public double residualNorm() {
    if (Double.isNaN(residualNorm)) {
      residualNorm = Vectors.norm(residual());
    }
    return residualNorm;
  }

  @Override
  public double penaltyNorm() {
    if (Double.isNaN(penaltyNorm)) {
      penaltyNorm = Math.sqrt(objective.penalty(estimate()));
    }
    return penaltyNorm;
  }

  @Override
  public double degreesOfFreedom() {
    return freedom.get();
  }
}
