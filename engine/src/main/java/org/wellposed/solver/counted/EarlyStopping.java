package org.wellposed.solver.counted;

import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Lazy;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.objective.Box;
import org.wellposed.objective.Objective;
import org.wellposed.solver.Family;
import org.wellposed.solver.Fit;
import org.wellposed.solver.IteratedFit;
import org.wellposed.solver.Perturbations;
import org.wellposed.solver.Range;
import org.wellposed.solver.Stop;

/** The iterates of an {@link Iteration}, at alpha = 1 / count. */
@Internal
public final class EarlyStopping implements Family {
  /** The most iterations that a rule may choose, unless it is given a range. */
  private static final int LIMIT = 2000;

  /** Iterates are kept up to this many values in all; beyond it, a run starts over if it must. */
  private static final int KEPT_VALUES = 1 << 24;

  /** A residual this many times that of no solution at all is no passing rise. */
  private static final double DIVERGING = 1.5;

  private final String name;
  private final Objective objective;
  private final Function<Objective, Iteration> start;
  private final Run run;
  private final Lazy<Perturbations<Run>> perturbations;

  /** The residual's norm at the point of the box that is nearest to 0. */
  private final Lazy<Double> unfitted;

  private final TreeMap<Integer, Iterate> iterates = new TreeMap<>();

  /** For an iteration that can be started on any data. */
  public EarlyStopping(String name, Objective objective, Function<Objective, Iteration> start) {
    this.name = name;
    this.objective = objective;
    this.start = start;
    run = new Run(objective);
    perturbations = new Lazy<>(() -> Perturbations.slight(objective, Run::new));
    Box box = objective.box();
    unfitted =
        new Lazy<>(
            () ->
                Vectors.norm(
                    box == null
                        ? objective.weightedData()
                        : objective.residual(
                            Vectors.of(box.lower().length, i -> box.clamp(i, 0)))));
  }

  @Override
  public Fit at(double alpha) {
    return iterates.computeIfAbsent(Family.count(alpha), Iterate::new);
  }

  @Override
  public Range range() {
    return new Range(1.0 / LIMIT, 1);
  }

  @Override
  public Cost cost() {
    return Cost.ITERATED;
  }

  @Override
  public String description() {
    return name + " iterations";
  }

  /** The last step's length, per relative change of the count. */
  @Override
  public double sensitivity(double alpha) {
    int count = Family.count(alpha);
    double[] before = run.at(count - 1);
    double[] step = Vectors.minus(run.at(count), before);
    return count > run.done && run.ended != null
        ? Double.POSITIVE_INFINITY
        : count * Vectors.norm(step);
  }

  private final class Iterate extends IteratedFit {
    private final int count;

    Iterate(int count) {
      super(objective);
      this.count = count;
    }

    @Override
    public double[] solution() {
      return run.at(count);
    }

    @Override
    protected double measureFreedom() {
      return perturbations.get().freedom(residual(), other -> other.at(count));
    }

    /** A rule may stop a diverging iteration early, so the last iterate that it saw is judged. */
    @Override
    public Stop stop() {
      Iterate last = iterates.lastEntry().getValue();
      double growth = last.residualNorm() / unfitted.get();
      run.at(count);
      boolean ended = run.ended != null && run.done <= count;
      int steps = ended ? run.done : count;
      return Stop.of(
              (ended ? run.ended : "stopped")
                  + " after "
                  + steps
                  + (steps == 1 ? " iteration" : " iterations"))
          .with(run.iteration.warnings())
          .warnIf(
              growth > DIVERGING,
              Kind.NOT_CONVERGED,
              "%s does not converge: after %s iteration(s) its residual is %s times that of no"
                  + " solution at all. Check its signs, and the length of its steps.",
              name,
              last.count,
              Checks.rounded(growth, 2));
    }
  }

  /** One run of the iteration, which remembers the iterates that were asked for. */
  private final class Run {
    private final Objective data;
    private final TreeMap<Integer, double[]> kept = new TreeMap<>();
    private Iteration iteration;
    private int done;
    private @Nullable String ended;

    Run(Objective data) {
      this.data = data;
      iteration = start.apply(data);
    }

    double[] at(int count) {
      double[] known = kept.get(ended == null ? count : Math.min(count, done));
      if (known != null) {
        return known;
      }
      if (count < done) {
        iteration = start.apply(data);
        done = 0;
        ended = null;
      }
      while (done < count && ended == null) {
        Progress.report("iterating", (double) done / count);
        ended = iteration.step().orElse(null);
        done += ended == null ? 1 : 0;
      }
      double[] values = iteration.solution().clone();
      if (kept.size() > 2 && (long) kept.size() * values.length > KEPT_VALUES) {
        kept.pollFirstEntry();
      }
      kept.put(done, values);
      return values;
    }
  }
}
