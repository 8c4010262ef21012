package org.wellposed.penalty;

import java.util.List;
import java.util.function.BiFunction;
import org.wellposed.objective.Term;
import org.wellposed.objective.UserProximal;
import org.wellposed.operator.Identity;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;

/** A user's penalty, known by its proximal map. */
record ProximalPenalty(String name, BiFunction<Signal, Double, Signal> map) implements Penalty {
  @Override
  public Regularizer on(Setting setting) {
    Grid grid = setting.grid();
    Term term = new Term(1, new Identity(grid.size()), new UserProximal(name, map, grid));
    return new Regularizer(List.of(term), null);
  }

  @Override
  public String toString() {
    return name;
  }
}
