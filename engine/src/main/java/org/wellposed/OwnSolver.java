package org.wellposed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.UserFunctions;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Objective;
import org.wellposed.penalty.Penalties;
import org.wellposed.penalty.Regularizer;
import org.wellposed.rule.Candidates;
import org.wellposed.rule.Choice;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Margin;
import org.wellposed.signal.Signal;
import org.wellposed.solver.ChannelFamily;
import org.wellposed.solver.Constraint;
import org.wellposed.solver.Family;
import org.wellposed.solver.Fit;
import org.wellposed.solver.IteratedFit;
import org.wellposed.solver.Method;
import org.wellposed.solver.Methods;
import org.wellposed.solver.Perturbations;
import org.wellposed.solver.Range;
import org.wellposed.solver.Stop;

/**
 * A method of your own that may do anything at all. It gets the problem with its noisy data, under
 * Tikhonov's method and with no truth, and keeps to the other settings as it sees fit.
 *
 * <pre>{@code
 * Method smooth = OwnSolver.ofSolution("smooth", p -> p.penalty(Penalties.derivative(2)).solve());
 * }</pre>
 */
public final class OwnSolver implements Method {
  /**
   * What a solver's problem, and each that is made from it, knows of the one being solved.
   *
   * @param shape the solution's grid, if only the truth told it
   * @param warnings collects those of all that are solved
   */
  record Enclosing(@Nullable Grid shape, Consumer<Warning> warnings) {}

  private final String name;
  private final Function<Problem, ?> solve;

  private OwnSolver(String name, Function<Problem, ?> solve) {
    this.name = UserFunctions.named("solver", name);
    this.solve = solve;
  }

  /** A solver that returns a signal. That takes on the warnings of all it has solved on the way. */
  public static Method of(String name, Function<Problem, Signal> solve) {
    return new OwnSolver(name, solve);
  }

  /** A solver that returns a solution, whose alpha, warnings and diagnostic plots are kept. */
  public static Method ofSolution(String name, Function<Problem, Solution> solve) {
    return new OwnSolver(name, solve);
  }

  /** A solver that returns either. */
  @Internal
  public static Method ofEither(String name, Function<Problem, Object> solve) {
    return new OwnSolver(name, solve);
  }

  Result solve(Setup setup) {
    Map<Warning, Warning> met = Collections.synchronizedMap(new LinkedHashMap<>());
    Object answer =
        run(
            setup,
            setup.measurement.data(),
            warning -> met.putIfAbsent(warning.withoutNumbers(), warning));
    List<double[]> planes = planes(setup, answer);
    Result inner =
        answer instanceof Solution solution
            ? solution.result
            : bare(setup, planes, List.copyOf(met.values()));
    List<Warning> warnings = new ArrayList<>(inner.warnings());
    boolean alike =
        answer instanceof Solution solution
            && Objects.equals(solution.setup.settings.background, setup.settings.background)
            && solution.data().equals(setup.measurement.data());
    List<double[]> coefficients =
        alike ? inner.coefficients() : setup.model().coefficients(planes, null);
    Constraint bounds = setup.settings.constraint;
    Signal signal = setup.cropped(planes);
    if (bounds != null && (signal.min() < bounds.lower() || signal.max() > bounds.upper())) {
      warnings.add(
          Kind.OUT_OF_BOUNDS.warning(
              "%s: returned values from %s to %s, outside constraint = %s. Keep to it in the solver,"
                  + " or leave it out.",
              name, signal.min(), signal.max(), bounds));
    }
    return new Result(
        inner.prepared(), inner.choice(), planes, coefficients, inner.stopReason(), warnings);
  }

  private Object run(Setup setup, Signal data, Consumer<Warning> warn) {
    Settings inner = setup.settings.copy();
    inner.enclosing = new Enclosing(Measurement.shapeOf(setup.settings), warn);
    inner.truth = null;
    inner.data = data;
    inner.noise = null;
    inner.alpha = inner.alpha == null ? null : setup.informed(inner.alpha);
    inner.method = Methods.tikhonov();
    return UserFunctions.call(name, () -> solve.apply(new Problem(inner)));
  }

  /** The answer's channels. A bare signal is mirrored into the margin, unless it brings one. */
  private List<double[]> planes(Setup setup, Object answer) {
    Signal signal = answer instanceof Solution solution ? solution.signal() : (Signal) answer;
    Checks.require(
        signal.channels() == setup.channels(),
        "%s: returned %s channel(s), but the data have %s. Return as many.",
        name,
        signal.channels(),
        setup.channels());
    if (answer instanceof Solution solution
        && solution.setup.unknowns().hasShapeOf(setup.unknowns())) {
      return solution.result.planes();
    }
    Grid grid =
        signal.grid().size() == setup.unknowns().size() ? setup.unknowns() : setup.kernel.grid();
    Margin margin = grid.size() == setup.unknowns().size() ? Margin.NONE : setup.kernel.margin();
    return IntStream.range(0, signal.channels())
        .mapToObj(c -> Signal.wrap(signal.grid(), 1, signal.channel(c)))
        .map(
            channel ->
                Signal.wrap(grid, 1, UserFunctions.call(name, () -> channel.asResultOn(grid))))
        .map(channel -> margin.extend(channel).array())
        .toList();
  }

  /** The result for a signal, which has no alpha. Its penalty is its distance from the prior. */
  private Result bare(Setup setup, List<double[]> planes, List<Warning> met) {
    Regularizer size = new PenaltyBuilder(setup, true).of(Penalties.identity(), 0);
    List<Objective> channels = setup.objectives(k -> size.terms());
    List<double[]> values = Setup.cut(setup.withoutPrior(planes), channels.size());
    Family family =
        ChannelFamily.of(
            IntStream.range(0, channels.size())
                .<Family>mapToObj(
                    c ->
                        new Returned(
                            name,
                            channels.get(c),
                            values.get(c),
                            other -> rerun(setup, c, channels.get(c), other)))
                .toList());
    Candidates candidates =
        Candidates.of(
            family, channels, channels, setup.working.weightedData(), setup::solution, null);
    Prepared prepared = new Prepared(setup, size, candidates, null);
    return Result.of(prepared, Choice.of(0, family, met), family.at(0).solution(), true);
  }

  /** One objective's solution, once its data have changed to those of another. */
  private double[] rerun(Setup setup, int index, Objective from, Objective to) {
    Signal data = setup.measurement.data();
    List<double[]> parts = new ArrayList<>(setup.parts(data));
    parts.set(
        index,
        Vectors.plus(parts.get(index), Vectors.minus(to.misfit().data(), from.misfit().data())));
    Object answer =
        run(
            setup,
            Signal.ofChannels(data.grid(), setup.planes(Vectors.concat(parts))),
            warning -> {});
    return Setup.cut(setup.withoutPrior(planes(setup, answer)), parts.size()).get(index);
  }

  /** The family of one signal. */
  private record Returned(
      String description, Objective objective, double[] values, Function<Objective, double[]> solve)
      implements Family {
    @Override
    public Fit at(double alpha) {
      return new IteratedFit(objective) {
        @Override
        public double[] solution() {
          return values;
        }

        @Override
        protected double measureFreedom() {
          double size = Perturbations.belowNoise(objective, residualNorm());
          return new Perturbations<>(objective, 16, size, solve)
              .freedom(residual(), other -> other);
        }

        @Override
        public Stop stop() {
          return Stop.of("returned a signal");
        }
      };
    }

    @Override
    public Range range() {
      return new Range(1, 1);
    }

    @Override
    public Cost cost() {
      return Cost.ITERATED;
    }
  }

  @Internal
  @Override
  public boolean uses(Option option) {
    return true;
  }

  @Internal
  @Override
  public OptionalInt count() {
    return OptionalInt.empty();
  }

  @Internal
  @Override
  public Family family(Objective objective, Workspace workspace) {
    throw new UnsupportedOperationException(name + " solves whole problems.");
  }

  @Override
  public String toString() {
    return name;
  }
}
