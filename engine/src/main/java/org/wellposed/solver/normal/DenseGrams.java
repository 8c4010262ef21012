package org.wellposed.solver.normal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wellposed.linalg.Cholesky;
import org.wellposed.linalg.ConjugateGradients.Inverse;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Operator;
import org.wellposed.solver.normal.NormalEquations.Weight;

/**
 * Each A'A as a dense matrix, for a Cholesky factor that inverts the Hessian of a small problem.
 */
final class DenseGrams implements Grams {
  /** Beyond so many entries in a row, a matrix product is quicker than skipping zeros. */
  private static final int SPARSE = 16;

  private final List<Matrix> matrices;
  private final Map<Integer, Matrix> plain = new HashMap<>();

  DenseGrams(List<Operator> operators) {
    matrices = operators.stream().map(Operator::toMatrix).toList();
  }

  @Override
  public Inverse inverse(List<Weight> weights) {
    int n = matrices.get(0).columns();
    Matrix hessian = Matrix.zeros(n, n);
    for (int i = 0; i < matrices.size(); i++) {
      Matrix a = matrices.get(i);
      double[] rows = weights.get(i).rows();
      Matrix gram =
          rows != null ? gram(a, rows) : plain.computeIfAbsent(i, unused -> a.transposeTimes(a));
      Vectors.addScaled(hessian.array(), weights.get(i).scale(), gram.array());
    }
    Cholesky factor = Cholesky.of(hessian, RIDGE);
    return (descent, result) -> {
      System.arraycopy(descent, 0, result, 0, n);
      factor.solve(result);
    };
  }

  private static Matrix gram(Matrix a, double[] rows) {
    int n = a.columns();
    Matrix gram = Matrix.zeros(n, n);
    int[] used = new int[n];
    for (int i = 0; i < rows.length; i++) {
      int count = 0;
      for (int j = 0; j < n && rows[i] != 0; j++) {
        used[count] = j;
        count += a.get(i, j) == 0 ? 0 : 1;
      }
      if (count > SPARSE) {
        return a.transposeTimes(Matrix.of(a.rows(), n, (k, j) -> rows[k] * a.get(k, j)));
      }
      for (int pair = 0; pair < count * count; pair++) {
        int j = used[pair / count];
        int k = used[pair % count];
        gram.set(j, k, gram.get(j, k) + rows[i] * a.get(i, j) * a.get(i, k));
      }
    }
    return gram;
  }

  @Override
  public String toString() {
    return "a dense factorization";
  }
}
