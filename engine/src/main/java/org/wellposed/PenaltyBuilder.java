package org.wellposed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wellposed.graph.BrokenPath;
import org.wellposed.guide.JumpDetector;
import org.wellposed.guide.PatchGuide;
import org.wellposed.kernel.DiscreteKernel;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Lazy;
import org.wellposed.objective.Objective;
import org.wellposed.objective.Term;
import org.wellposed.operator.Ends;
import org.wellposed.operator.GridLaplacian;
import org.wellposed.penalty.Gaps;
import org.wellposed.penalty.Penalties;
import org.wellposed.penalty.Penalty;
import org.wellposed.penalty.Regularizer;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;

/**
 * Makes a problem's penalty concrete, and keeps the guide that an image's adaptive graph has used.
 * All objectives share one penalty, unless it reads the data and each row is a problem of its own.
 */
final class PenaltyBuilder {

  private final DiscreteKernel kernel;
  private final Supplier<Setup> setup;
  private final boolean learns;
  private final Map<Integer, Regularizer> built = new HashMap<>();
  private final Map<Integer, Regularizer> learnt = new HashMap<>();
  private final Lazy<List<double[]>> rows;
  private final Lazy<List<double[]>> rowWeights;
  private final Lazy<List<Objective>> unpenalized;
  private boolean readsData;
  private @Nullable PatchGuide guide;

  /**
   * The setup is asked for only by a penalty that reads the data.
   *
   * @param learns whether an adaptive graph is learnt; else the grid's Laplacian stands in for it
   */
  PenaltyBuilder(DiscreteKernel kernel, Supplier<Setup> setup, boolean learns) {

    this.kernel = kernel;
    this.setup = new Lazy<>(setup);
    this.learns = learns;
    rows = new Lazy<>(() -> this.setup.get().parts(this.setup.get().working.data()));
    rowWeights = new Lazy<>(() -> this.setup.get().parts(this.setup.get().working.allWeights()));
    unpenalized = new Lazy<>(() -> this.setup.get().objectives(k -> List.of()));
  }

  PenaltyBuilder(Setup setup, boolean learns) {
    this(setup.kernel, () -> setup, learns);
  }

  /** The penalty in one of the objectives. A builder is asked for one penalty only. */
  Regularizer of(Penalty penalty, int objective) {
    Regularizer first = built.computeIfAbsent(0, k -> build(penalty, k));
    return readsData && kernel.row().isPresent()
        ? built.computeIfAbsent(objective, k -> build(penalty, k))
        : first;
  }

  private Regularizer build(Penalty penalty, int objective) {
    DiscreteKernel part = kernel.row().orElse(kernel);
    Regularizer result =
        penalty.on(
            new Penalty.Setting(
                part.grid(),
                part.margin(),
                () -> data(objective),
                () -> learnt.computeIfAbsent(objective, this::learnGraph),
                warning -> setup.get().warnings.add(warning)));
    Checks.require(
        !result.terms().isEmpty(),
        "penalty: %s is 0 for every solution. To fit without a penalty, write alpha = fixed(0).",
        penalty);
    return result;
  }

  private Signal data(int objective) {
    readsData = true;
    Measurement working = setup.get().working;
    if (kernel.row().isEmpty()) {
      return Gaps.filled(working.data(), working.weights());
    }
    Grid row = working.data().grid().across();
    return Gaps.filled(
        Signal.wrap(row, 1, rows.get().get(objective)),
        Signal.wrap(row, 1, rowWeights.get().get(objective)));
  }

  private Regularizer learnGraph(int objective) {
    Grid grid = unpenalized.get().get(0).grid();
    if (!learns) {
      return Regularizer.squared(
          new GridLaplacian(grid.rows(), grid.columns(), Ends.NEUMANN), null);
    }
    readsData = true;
    if (grid.rows() > 1 && grid.columns() > 1) {
      List<Term> variation = build(Penalties.totalVariation(), 0).terms();
      guide = new PatchGuide(setup.get().objectives(k -> variation));
      return guide.penalty();
    }
    BrokenPath path =
        JumpDetector.of(
            kernel.row().isPresent()
                ? List.of(unpenalized.get().get(objective))
                : unpenalized.get());
    return Regularizer.squared(path, path.graph().laplacian());
  }

  Optional<PatchGuide> guide() {
    return Optional.ofNullable(guide);
  }
}
