package org.wellposed.penalty;

import java.util.stream.Stream;

/** The sum of two penalties. */
record SumPenalty(Penalty first, Penalty second) implements Penalty {
  @Override
  public Regularizer on(Setting setting) {
    Regularizer a = first.on(setting);
    Regularizer b = second.on(setting);
    return new Regularizer(
        Stream.concat(a.terms().stream(), b.terms().stream()).toList(),
        a.laplacian() != null ? a.laplacian() : b.laplacian());
  }

  @Override
  public String toString() {
    return first + " + " + second;
  }
}
