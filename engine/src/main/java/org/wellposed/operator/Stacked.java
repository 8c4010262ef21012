package org.wellposed.operator;

import java.util.Arrays;
import java.util.List;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;

/** Operators with the same columns, one above the other. */
@Internal
public record Stacked(List<Operator> parts) implements Operator {
  /** The stack; of a single operator, that operator. */
  public static Operator of(List<Operator> parts) {
    return parts.size() == 1 ? parts.get(0) : new Stacked(parts);
  }

  @Override
  public int rows() {
    return parts.stream().mapToInt(Operator::rows).sum();
  }

  @Override
  public int columns() {
    return parts.get(0).columns();
  }

  @Override
  public void apply(double[] x, double[] y) {
    int start = 0;
    for (Operator part : parts) {
      System.arraycopy(part.times(x), 0, y, start, part.rows());
      start += part.rows();
    }
  }

  @Override
  public void applyAdjoint(double[] y, double[] x) {
    Arrays.fill(x, 0);
    int start = 0;
    for (Operator part : parts) {
      Vectors.addScaled(x, 1, part.adjointTimes(Arrays.copyOfRange(y, start, start + part.rows())));
      start += part.rows();
    }
  }

  @Override
  public boolean isDense() {
    return parts.stream().allMatch(Operator::isDense);
  }

  @Override
  public Matrix toMatrix() {
    return parts.stream().map(Operator::toMatrix).reduce((a, b) -> a.above(1, b)).orElseThrow();
  }
}
