package org.wellposed.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Objective;

/** Compares a fast family with the dense one. */
public final class Agreement {
  private Agreement() {}

  public static void assertSameAnswers(
      Family fast, Objective objective, double alpha, double tolerance) {
    Family dense = Objectives.solve(Plan.GSVD, objective);
    assertClose(fast.at(alpha).solution(), dense.at(alpha).solution(), tolerance);
    double size = dense.at(Double.MAX_VALUE).residualNorm() + 1;
    assertThat(fast.at(alpha).residual())
        .containsExactly(dense.at(alpha).residual(), within(tolerance * size));
    assertThat(fast.at(alpha).residualNorm())
        .isCloseTo(dense.at(alpha).residualNorm(), within(tolerance * size));
    assertThat(fast.at(alpha).penaltyNorm())
        .isCloseTo(
            dense.at(alpha).penaltyNorm(), within(tolerance * dense.at(alpha).penaltyNorm()));
    assertThat(fast.at(alpha).degreesOfFreedom())
        .isCloseTo(
            dense.at(alpha).degreesOfFreedom(), within(tolerance * objective.observations()));
    assertClose(
        Family.standardError(fast, alpha).orElseThrow(),
        Family.standardError(dense, alpha).orElseThrow(),
        tolerance);
    assertThat(fast.at(alpha).stop().warnings()).isEqualTo(dense.at(alpha).stop().warnings());
  }

  public static void assertClose(double[] actual, double[] expected, double tolerance) {
    assertThat(Vectors.norm(Vectors.minus(actual, expected)))
        .isLessThanOrEqualTo(tolerance * Vectors.norm(expected));
  }
}
