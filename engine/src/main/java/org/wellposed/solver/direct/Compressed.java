package org.wellposed.solver.direct;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.LeastSquares;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Compression;
import org.wellposed.operator.Dense;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Operator;
import org.wellposed.signal.Grid;
import org.wellposed.solver.Diagonalization;
import org.wellposed.solver.Filter;
import org.wellposed.solver.Spectrum;

/**
 * A linear problem that is diagonalized in the {@link Compression} of its kernel.
 *
 * @param rest the part of the weighted data that the kernel cannot reach
 * @param restSquares its squared norm
 */
@Internal
public record Compressed(Diagonalization inner, Operator basis, double[] rest, double restSquares)
    implements Diagonalization {
  /** Diagonalizes an objective's compressed form in some way, unless that way declines it. */
  public static Optional<Diagonalization> of(
      Objective objective,
      Workspace workspace,
      BiFunction<Objective, Workspace, Optional<Diagonalization>> way) {
    Compression compression = Compression.of(objective.weightedKernel(), workspace);
    Operator basis = compression.basis();
    if (basis instanceof Identity) {
      return way.apply(objective, workspace);
    }
    double[] data = basis.adjointTimes(objective.weightedData());
    double[] rest = Vectors.minus(objective.weightedData(), basis.times(data));
    Objective reduced =
        new Objective(
            objective.grid(),
            Grid.line(data.length),
            new Dense(compression.reduced()),
            new LeastSquares(data, null),
            objective.terms(),
            null);
    return way.apply(reduced, workspace)
        .map(inner -> new Compressed(inner, basis, rest, Vectors.squaredNorm(rest)));
  }

  @Override
  public String description() {
    return inner.description();
  }

  @Override
  public Spectrum spectrum() {
    Spectrum own = inner.spectrum();
    return new Spectrum(own.gains(), own.energies(), own.counts(), own.unreachable() + restSquares);
  }

  @Override
  public double[] solution(Filter filter) {
    return inner.solution(filter);
  }

  @Override
  public List<double[]> solutions(List<Filter> filters) {
    return inner.solutions(filters);
  }

  @Override
  public double[] residual(Filter filter) {
    double[] residual = basis.times(inner.residual(filter));
    Vectors.addScaled(residual, 1, rest);
    return residual;
  }

  @Override
  public double[] standardError(Filter filter) {
    return inner.standardError(filter);
  }

  @Override
  public long lost() {
    return inner.lost();
  }

  @Override
  public Operator reweightedPenalty(DoubleUnaryOperator weight) {
    return inner.reweightedPenalty(weight);
  }
}
