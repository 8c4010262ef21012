package org.wellposed.solver.counted;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.UserFunctions;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Box;
import org.wellposed.objective.Objective;
import org.wellposed.operator.LinearOperator;
import org.wellposed.signal.Signal;

/**
 * A user's stream of iterates. One that leaves the box is projected on it, and the stream starts
 * again on what that leaves of the data (Calvetti, Landi, Reichel and Sgallari, 2004).
 */
@Internal
public final class UserIteration implements Iteration {
  /** Growth by this factor ends a run, long before it would overflow. */
  private static final double DIVERGED = 1e30;

  private final String name;
  private final Function<Signal, Stream<Signal>> iterates;
  private final Objective objective;
  private double[] start;
  private double[] solution;
  private double firstSize;
  private @Nullable Iterator<Signal> run;

  private UserIteration(
      String name, Function<Signal, Stream<Signal>> iterates, Objective objective) {
    this.name = name;
    this.iterates = iterates;
    this.objective = objective;
    start = new double[objective.grid().size()];
    solution = start;
  }

  /** Starts runs on any data for an objective's kernel, which they share. */
  public static Function<Objective, Iteration> starter(
      String name,
      BiFunction<LinearOperator, Signal, Stream<Signal>> iterates,
      Objective objective) {
    LinearOperator k =
        LinearOperator.of(objective.weightedKernel(), objective.grid(), objective.dataGrid());
    return each -> new UserIteration(name, g -> iterates.apply(k, g), each);
  }

  @Override
  public Optional<String> step() {
    if (Vectors.norm(solution) > DIVERGED * firstSize) {
      return Optional.of("diverged");
    }
    Optional<double[]> next = UserFunctions.call(name, this::next);
    if (next.isEmpty()) {
      return Optional.of("ended");
    }
    double[] free = start.clone();
    Vectors.addScaled(free, 1, next.get());
    Box box = objective.box();
    solution = box == null ? free : Vectors.of(free.length, i -> box.clamp(i, free[i]));
    firstSize = firstSize == 0 ? Vectors.norm(solution) : firstSize;
    if (!Arrays.equals(solution, free)) {
      start = solution;
      run = null;
    }
    return Optional.empty();
  }

  private Optional<double[]> next() {
    if (run == null) {
      run =
          iterates
              .apply(Signal.wrap(objective.dataGrid(), 1, objective.residual(start)))
              .iterator();
      Checks.require(run.hasNext(), "gave no iterate. Its sequence starts with that of count 1.");
    }
    return run.hasNext() ? Optional.of(run.next().asResultOn(objective.grid())) : Optional.empty();
  }

  @Override
  public double[] solution() {
    return solution;
  }
}
