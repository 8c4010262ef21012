package org.wellposed.operator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.signal.NormalStream;

class BasicOperatorsTest implements OperatorContract {
  @Override
  public List<Operator> operators() {
    Dense tall = new Dense(Matrix.wrap(7, 4, new NormalStream(1).next(28)));
    Dense wide = new Dense(tall.matrix().transpose());
    List<Operator> all =
        new ArrayList<>(
            List.of(
                tall,
                wide,
                new Dense(Matrix.zeros(2, 3)),
                new Identity(1),
                new Product(tall, wide),
                new Kronecker(tall, wide),
                new Kronecker(wide, tall),
                new Kronecker(new Identity(3), new Difference(1, 5, 1)),
                Projected.of(
                    tall,
                    Matrix.of(2, tall.rows(), (k, i) -> Math.pow(i, k)),
                    Vectors.of(tall.rows(), i -> i % 3)),
                new Product(new Difference(1, 7, 2), tall),
                new Stacked(
                    List.of(wide, new RowScaled(Vectors.of(wide.rows(), i -> i - 1), wide))),
                new DividedDifference(new double[] {0, 1, 1.5, 4, 4.1, 7}, 3),
                new Difference(4, 5, 1),
                new Difference(2, 6, 3)));
    for (Ends ends : Ends.values()) {
      all.addAll(
          List.of(
              new GridLaplacian(1, 1, ends),
              new GridLaplacian(1, 6, ends),
              new GridLaplacian(3, 2, ends)));
    }
    return all;
  }

  @Test
  void secondDifferenceOfSquaresIsTwo() {
    assertThat(new Difference(1, 5, 2).times(new double[] {0, 1, 4, 9, 16}))
        .containsExactly(2, 2, 2);
  }

  @Test
  void laplaciansDifferOnlyAtTheirEnds() {
    double[] x = {1, 2, 4};
    assertThat(new GridLaplacian(1, 3, Ends.DIRICHLET).times(x)).containsExactly(0, -1, 6);
    assertThat(new GridLaplacian(1, 3, Ends.NEUMANN).times(x)).containsExactly(-1, -1, 2);
    assertThat(new GridLaplacian(1, 3, Ends.PERIODIC).times(x)).containsExactly(-4, -1, 5);
  }

  @Test
  void imageLaplacianIsTheFivePointStencil() {
    assertThat(
            new GridLaplacian(3, 3, Ends.NEUMANN).times(new double[] {0, 0, 0, 0, 1, 0, 0, 0, 0}))
        .containsExactly(0, -1, 0, -1, 4, -1, 0, -1, 0);
  }
}
