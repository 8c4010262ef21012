package org.wellposed;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Vectors;
import org.wellposed.signal.Signal;

/** The data that a solution predicts, and the background among them. */
record DataModel(Setup setup) {
  /** K times the channels of a solution, plus the known background. */
  private Signal explained(List<double[]> planes) {
    Signal result =
        Signal.ofChannels(
            setup.measurement.data().grid(),
            planes.stream().map(setup.kernel.operator()::times).toList());
    return setup.knownBackground == null ? result : result.plus(setup.knownBackground);
  }

  /**
   * The coefficients of the free terms in each objective, beside a solution.
   *
   * @param residual W (g - model), if the exact objectives have given it. Else the terms are fitted
   *     by the squares
   */
  List<double[]> coefficients(List<double[]> planes, double @Nullable [] residual) {
    FreeTerms terms = setup.freeTerms;
    if (terms == null) {
      return List.of();
    }
    Measurement from = residual == null ? setup.working : setup.pilot.exact(setup.measurement);
    List<double[]> left = setup.parts(from.data().minus(explained(planes)));
    List<double[]> weights = setup.parts(from.allWeights());
    return IntStream.range(0, left.size())
        .mapToObj(
            k -> {
              double[] w = weights.get(k);
              double[] target =
                  Vectors.of(
                      w.length,
                      i ->
                          left.get(k)[i]
                              - (residual == null || w[i] == 0
                                  ? 0
                                  : residual[k * w.length + i] / w[i]));
              return terms.coefficients(target, w);
            })
        .toList();
  }

  /** The whole background, given those coefficients. */
  Signal background(List<double[]> coefficients) {
    Signal fitted = fitted(coefficients);
    return setup.knownBackground == null ? fitted : fitted.plus(setup.knownBackground);
  }

  private Signal fitted(List<double[]> coefficients) {
    FreeTerms terms = setup.freeTerms;
    Signal data = setup.measurement.data();
    double[] values =
        terms == null
            ? new double[data.array().length]
            : Vectors.concat(coefficients.stream().map(terms.rows()::transposeTimes).toList());
    return Signal.ofChannels(data.grid(), setup.planes(values));
  }

  /** The data that a solution predicts. */
  Signal fit(List<double[]> planes, List<double[]> coefficients) {
    return coefficients.isEmpty()
        ? explained(planes)
        : explained(planes).plus(fitted(coefficients));
  }

  /** The same for a solver's vector, with no regard for the constraint. */
  Signal ofValues(double[] values) {
    List<double[]> planes = setup.unclamped(values);
    return fit(planes, coefficients(planes, null));
  }
}
