package org.wellposed;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wellposed.graph.BrokenPath;
import org.wellposed.guide.JumpDetector;
import org.wellposed.guide.PatchGuide;
import org.wellposed.kernel.DiscreteKernel;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Lazy;
import org.wellposed.penalty.Gaps;
import org.wellposed.penalty.Penalties;
import org.wellposed.penalty.Penalty;
import org.wellposed.penalty.Regularizer;
import org.wellposed.signal.Grid;

/**
 * Makes a problem's penalty concrete, and keeps the guide that an image's adaptive graph has used.
 */
final class PenaltyBuilder {
  private final DiscreteKernel kernel;
  private final Supplier<Setup> setup;
  private final Lazy<Regularizer> adaptiveGraph = new Lazy<>(this::learnGraph);
  private @Nullable PatchGuide guide;

  /** The setup is asked for only by a penalty that reads the data. */
  PenaltyBuilder(DiscreteKernel kernel, Supplier<Setup> setup) {
    this.kernel = kernel;
    this.setup = new Lazy<>(setup);
  }

  PenaltyBuilder(Setup setup) {
    this(setup.kernel, () -> setup);
  }

  Regularizer build(Penalty penalty) {
    Regularizer built =
        penalty.on(
            new Penalty.Setting(
                kernel.grid(),
                kernel.margin(),
                () ->
                    Gaps.filled(setup.get().measurement.data(), setup.get().measurement.weights()),
                adaptiveGraph,
                warning -> setup.get().warnings.add(warning)));
    Checks.require(
        !built.terms().isEmpty(),
        "penalty: %s is 0 for every solution. To fit without a penalty, write alpha = fixed(0).",
        penalty);
    return built;
  }

  private Regularizer learnGraph() {
    Grid grid = setup.get().unknowns();
    if (grid.rows() > 1 && grid.columns() > 1) {
      guide = new PatchGuide(setup.get().objectives(build(Penalties.totalVariation()).terms()));
      return guide.penalty();
    }
    BrokenPath path = JumpDetector.of(setup.get().objectives(List.of()));
    return Regularizer.squared(path, path.graph().laplacian());
  }

  Optional<PatchGuide> guide() {
    return Optional.ofNullable(guide);
  }
}
