package org.wellposed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.util.CombinatoricsUtils;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.signal.Grid;

/**
 * The terms of a polynomial. They are powers of a coordinate that runs from -1 to 1, which keeps
 * them independent in floating point, and are reported as powers of the data's own.
 */
final class Monomials {
  private Monomials() {}

  /** A coordinate, as (x - centre) / reach. */
  private record Axis(String name, Grid line, double centre, double reach) {
    static Axis of(String name, Grid line) {
      DoubleSummaryStatistics x = Arrays.stream(line.x()).summaryStatistics();
      double reach = (x.getMax() - x.getMin()) / 2;
      return new Axis(name, line, x.getMin() + reach, reach > 0 ? reach : 1);
    }

    double[] power(int degree) {
      return Vectors.of(line.size(), i -> Math.pow((line.x(i) - centre) / reach, degree));
    }

    /** The coefficient of x^k in that power. */
    double coefficient(int degree, int k) {
      return CombinatoricsUtils.binomialCoefficientDouble(degree, k)
          * Math.pow(-centre, degree - k)
          / Math.pow(reach, degree);
    }

    String written(int k) {
      return k == 0 ? "" : k == 1 ? name : name + "^" + k;
    }
  }

  /** Those up to a total degree. Where the grid is complex, their imaginary parts are zero. */
  static List<Background.Term> upTo(int degree, Grid grid) {
    Axis down = Axis.of("row", grid.down());
    Axis across = Axis.of(grid.isImage() ? "column" : "x", grid.across());
    List<Background.Term> terms = new ArrayList<>();
    for (int total = 0; total <= degree; total++) {
      for (int p = 0; p <= (grid.rows() > 1 ? total : 0); p++) {
        terms.add(term(grid, down, p, across, total - p));
      }
    }
    return terms;
  }

  private static Background.Term term(Grid grid, Axis down, int p, Axis across, int q) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (int i = p; i >= 0; i--) {
      for (int j = q; j >= 0; j--) {
        String name = (down.written(i) + " " + across.written(j)).trim();
        numbers.put(
            name.isEmpty() ? "constant" : name, down.coefficient(p, i) * across.coefficient(q, j));
      }
    }
    double[] byRow = down.power(p);
    double[] byColumn = across.power(q);
    Matrix values = Matrix.of(byRow.length, byColumn.length, (i, j) -> byRow[i] * byColumn[j]);
    return new Background.Term(Arrays.copyOf(values.array(), grid.size()), numbers);
  }
}
