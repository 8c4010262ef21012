package org.wellposed.penalty;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Warning;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Margin;
import org.wellposed.signal.Signal;
import org.wellposed.signal.Source;

/** What a solution pays for being rough, before the problem is known. See {@link Penalties}. */
public interface Penalty {
  /**
   * What a penalty may read of its problem.
   *
   * @param solutionGrid where the solution lives
   * @param margin the unknowns around it
   * @param guide what a similarity graph is built from: the noisy data, with their masked points
   *     filled in, unless the user gave another. Its shape may differ from the solution's
   * @param adaptiveGraph learns that graph from a first reconstruction
   * @param warn takes a reason to doubt the result
   */
  @Internal
  record Setting(
      Grid solutionGrid,
      Margin margin,
      Supplier<Signal> guide,
      Supplier<Regularizer> adaptiveGraph,
      Consumer<Warning> warn) {

    /** All the unknowns: what the penalty acts on. */
    public Grid grid() {
      return margin.around(solutionGrid);
    }

    Setting silent() {
      return new Setting(solutionGrid, margin, guide, adaptiveGraph, warning -> {});
    }
  }

  /** The penalty on one channel of a problem's unknowns. */
  @Internal
  Regularizer on(Setting setting);

  /** A graph penalty with the potential that makes f cost nothing. */
  default Penalty annihilating(Source f) {
    return new Annihilating(this, f);
  }
}
