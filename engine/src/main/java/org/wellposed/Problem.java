package org.wellposed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wellposed.kernel.DiscreteKernel;
import org.wellposed.kernel.Discretization;
import org.wellposed.kernel.Kernel;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Lazy;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Parallel;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Term;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Kronecker;
import org.wellposed.operator.LinearOperator;
import org.wellposed.operator.Operator;
import org.wellposed.penalty.Penalty;
import org.wellposed.penalty.Regularizer;
import org.wellposed.rule.Choice;
import org.wellposed.rule.Rule;
import org.wellposed.rule.Rules;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Noise;
import org.wellposed.signal.Signal;
import org.wellposed.signal.Source;
import org.wellposed.solver.Constraint;
import org.wellposed.solver.Method;
import org.wellposed.solver.Methods;

/**
 * Minimize misfit(K f + background, g) + alpha penalty(f - prior), within a constraint. A problem
 * is immutable: each setting returns a changed copy. Settings that do not go together fail in
 * {@link #solve()}, with an {@link IllegalArgumentException} that names the cause and the way out.
 *
 * <pre>{@code
 * Solution solution =
 *     Problem.of(Kernels.deriv2()).penalty(Penalties.similarityGraph(0.2, 0.01)).solve();
 * }</pre>
 */
public final class Problem {
  private final Settings settings;
  private final Lazy<FittedNumbers> fitted = new Lazy<>(this::fit);

  Problem(Settings settings) {
    this.settings = settings;
  }

  /** The problem with this kernel, and every other setting at its default. */
  public static Problem of(Kernel kernel) {
    return new Problem(new Settings(Objects.requireNonNull(kernel, "kernel")));
  }

  private Problem with(Consumer<Settings> change) {
    Settings changed = settings.copy();
    change.accept(changed);
    return new Problem(changed);
  }

  /** The forward model K. */
  public Problem kernel(Kernel kernel) {
    return with(s -> s.kernel = kernel);
  }

  /** The number of unknowns. By default what the kernel, the data or the truth fix, else 100. */
  public Problem n(int n) {
    Checks.require(n >= 1, "n: the number of unknowns must be at least 1, but was %s.", n);
    return with(s -> s.n = n);
  }

  /** How a continuous kernel becomes a matrix. */
  public Problem discretization(Discretization discretization) {
    return with(s -> s.discretization = discretization);
  }

  /** The true solution. It scores the result and, unless data are given, makes them. */
  public Problem truth(Source truth) {
    return with(s -> s.truth = truth);
  }

  /** The measurements g. */
  public Problem data(Source data) {
    return with(s -> s.data = data);
  }

  /** Noise to add. By default 1% Gaussian with seed 7 for simulated data, and none for given. */
  public Problem noise(Noise noise) {
    return with(s -> s.noise = noise);
  }

  /** The diagonal of W: one over each measurement's standard deviation. A 0 masks its point. */
  public Problem weights(Source weights) {
    return with(s -> s.weights = weights);
  }

  /** What a solution pays for being rough. By default its size. */
  public Problem penalty(Penalty penalty) {
    return with(s -> s.penalty = penalty);
  }

  /** The solution that costs no penalty. By default 0. */
  public Problem prior(Source prior) {
    return with(s -> s.prior = prior);
  }

  /** Bounds on the solution's values. */
  public Problem constraint(Constraint constraint) {
    return with(s -> s.constraint = constraint);
  }

  /** How alpha, or a method's count, is chosen. By default {@link Rules#auto}. */
  public Problem alpha(Rule alpha) {
    return with(s -> s.alpha = alpha);
  }

  /** The way to regularize. By default Tikhonov's. */
  public Problem method(Method method) {
    return with(s -> s.method = method);
  }

  /** How the distance from the data is measured. By default by least squares. */
  public Problem misfit(MisfitKind misfit) {
    return with(s -> s.misfit = misfit);
  }

  /** What the data hold beside K f. */
  public Problem background(Background background) {
    return with(s -> s.background = background);
  }

  /**
   * Up to three numbers to choose from the data, in place of any earlier ones. The function takes
   * this problem, with all its later settings, to the one for given values of the numbers.
   *
   * <pre>{@code
   * problem.fitted(
   *     List.of(new Parameter("width", 1, 6)),
   *     (p, values) -> p.kernel(Blurs.gaussianBlur(values[0], Boundary.REFLECTIVE)));
   * }</pre>
   */
  public Problem fitted(
      List<Parameter> parameters, BiFunction<Problem, double[], Problem> dependence) {
    Checks.require(
        parameters.size() <= 3,
        "fitted: takes up to three numbers, but got %s: %s. Fix some, or make those that enter linearly terms of the background.",
        parameters.size(),
        parameters);
    Checks.require(
        parameters.stream().map(Parameter::name).distinct().count() == parameters.size(),
        "fitted: two numbers have the same name: %s. Give each its own.",
        parameters);
    return with(
        s -> {
          s.parameters = List.copyOf(parameters);
          s.dependence = dependence;
        });
  }

  private FittedNumbers fit() {
    Problem bare = with(s -> s.parameters = List.of());
    return settings.parameters.isEmpty()
        ? FittedNumbers.none(settings)
        : FittedNumbers.of(
            settings.parameters, values -> settings.dependence.apply(bare, values).settings);
  }

  /** The problem at its fitted numbers. */
  private Problem resolved() {
    return new Problem(fitted.get().settings());
  }

  /** The data as they are solved for: given or simulated, and with their noise. */
  @Internal
  public Signal noisyData(Workspace workspace) {
    return Measurement.of(resolved().settings, workspace).data();
  }

  /** The noise that is added to the data. */
  @Internal
  public Noise addedNoise() {
    return settings.noiseOrDefault();
  }

  /** Solves it. */
  public Solution solve() {
    return solve(new Workspace());
  }

  /** Solves it, sharing kernels and factorizations with the workspace's other problems. */
  @Internal
  public Solution solve(Workspace workspace) {
    return Memory.guarded(
        () -> {
          long start = System.nanoTime();
          Setup setup = Setup.of(resolved().settings, workspace);
          Result result = Result.of(setup, true);
          return new Solution(setup, setup.settings, fitted.get(), result, secondsSince(start));
        });
  }

  /** The solutions for many sets of data, in their order. Each has its own alpha. */
  public List<Solution> solveEach(List<Signal> sets) {
    Workspace shared = new Workspace();
    return Parallel.map(sets, data -> data(data).solve(shared));
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  /** The solutions for these alphas, in their order, from one factorization. */
  public List<Solution> solveAll(double... alphas) {
    return solveAll(alphas, new Workspace());
  }

  /** Like {@link #solveAll(double...)}, sharing work as {@link #solve(Workspace)} does. */
  @Internal
  public List<Solution> solveAll(double[] alphas, Workspace workspace) {
    Checks.require(
        settings.methodOrDefault().uses(Method.Option.ALPHA),
        "solveAll: %s has a count instead of an alpha. Vary the count, or use method = tikhonov.",
        settings.methodOrDefault());
    return Memory.guarded(() -> resolved().solveAll(alphas, workspace, fitted.get()));
  }

  private List<Solution> solveAll(double[] alphas, Workspace workspace, FittedNumbers numbers) {
    List<Problem> each =
        Arrays.stream(alphas).mapToObj(alpha -> alpha(Rules.fixed(alpha))).toList();
    if (settings.method instanceof OwnSolver) {
      return each.stream()
          .map(problem -> problem.solve(workspace))
          .map(
              one ->
                  new Solution(one.setup, one.setup.settings, numbers, one.result, one.seconds()))
          .toList();
    }
    long start = System.nanoTime();
    Prepared prepared = Prepared.of(Setup.of(alpha(Rules.auto()).settings, workspace));
    List<Result> results = new ArrayList<>();
    List<double[]> values = prepared.solutions().solutions(alphas);
    for (int i = 0; i < alphas.length; i++) {
      results.add(
          Result.of(
              prepared, Choice.of(alphas[i], prepared.family(), List.of()), values.get(i), false));
    }
    double seconds = secondsSince(start) / alphas.length;
    return IntStream.range(0, alphas.length)
        .mapToObj(
            i ->
                new Solution(
                    prepared.setup(), each.get(i).settings, numbers, results.get(i), seconds))
        .toList();
  }

  /**
   * The solutions after each of the first steps, or with each number of components, from one run.
   */
  public List<Solution> iterates(int count) {
    return iterates(count, new Workspace());
  }

  /** Like {@link #iterates(int)}, sharing work as {@link #solve(Workspace)} does. */
  @Internal
  public List<Solution> iterates(int count, Workspace workspace) {
    Method method = settings.methodOrDefault();
    Checks.require(
        !method.uses(Method.Option.ALPHA),
        "iterates: %s takes no steps that could be counted. Use a method that does, such as cgls or"
            + " an iteration; or solveAll(alphas).",
        method);
    Checks.require(count >= 1, "iterates: the count must be at least 1, but was %s.", count);
    return Memory.guarded(
        () -> {
          long start = System.nanoTime();
          Problem resolved = resolved();
          Setup setup = Setup.of(resolved.alpha(Rules.auto()).settings, workspace);
          Memory.require(
              2.0 * count * setup.unknowns().size() * setup.channels(),
              "iterates: " + count + " solutions",
              "Ask for fewer.");
          Prepared prepared = Prepared.of(setup);
          List<Solution> solutions = new ArrayList<>();
          for (int step = 1; step <= count; step++) {
            Choice choice = Choice.of(1.0 / step, prepared.family(), List.of());
            Result result =
                Result.of(prepared, choice, prepared.family().at(choice.alpha()).solution(), false);
            Settings own = resolved.method(Methods.withCount(method, step)).settings;
            own.alpha = null;
            solutions.add(new Solution(setup, own, fitted.get(), result, secondsSince(start)));
          }
          return List.copyOf(solutions);
        });
  }

  /** The kernel K, without the weights. Under an unknown boundary it takes the margin too. */
  public LinearOperator operator() {
    return operator(new Workspace());
  }

  /** Like {@link #operator()}, sharing work as {@link #solve(Workspace)} does. */
  @Internal
  public LinearOperator operator(Workspace workspace) {
    DiscreteKernel kernel = Measurement.kernelOf(resolved().settings, workspace);
    Grid range =
        settings.data instanceof Signal given
            ? given.on(kernel.dataGrid(), "data").grid()
            : kernel.dataGrid();
    return LinearOperator.of(kernel.operator(), kernel.margin().around(kernel.grid()), range);
  }

  /**
   * The penalty's operator A. That of a sum has those of its parts, each times the root of its
   * factor.
   */
  public LinearOperator penaltyOperator() {
    return penaltyOperator(new Workspace());
  }

  /** Like {@link #penaltyOperator()}, sharing work as {@link #solve(Workspace)} does. */
  @Internal
  public LinearOperator penaltyOperator(Workspace workspace) {
    Settings own = resolved().settings;
    DiscreteKernel kernel = Measurement.kernelOf(own, workspace);
    PenaltyBuilder builder = new PenaltyBuilder(kernel, () -> Setup.of(own, workspace), true);
    Regularizer first = builder.of(own.penaltyOrDefault(), 0);
    Operator a = Term.stacked(first.terms());
    if (kernel.row().isPresent()) {
      Checks.require(
          builder.of(own.penaltyOrDefault(), kernel.grid().rows() - 1).equals(first),
          "penaltyOperator: under eachRow, %s differs from row to row. Ask a problem of one row for it.",
          own.penaltyOrDefault());
      a = new Kronecker(new Identity(kernel.grid().rows()), a);
    }
    Grid domain = kernel.margin().around(kernel.grid());
    return LinearOperator.of(a, domain, a.rows() == domain.size() ? domain : Grid.line(a.rows()));
  }

  /** The settings that were given, by name. */
  @Internal
  public Map<String, Object> declared() {
    return settings.declared();
  }

  /** A problem with only a kernel, which belongs to the same solver as this one, if any. */
  @Internal
  public Problem blank(Kernel kernel) {
    return of(kernel).with(s -> s.enclosing = settings.enclosing);
  }

  @Override
  public String toString() {
    return Summary.declared(settings);
  }
}
