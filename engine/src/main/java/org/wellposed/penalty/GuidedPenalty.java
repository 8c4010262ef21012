package org.wellposed.penalty;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.wellposed.linalg.Checks;
import org.wellposed.signal.Signal;
import org.wellposed.signal.Source;

/** A penalty whose similarity graphs are built from a guide, in place of the data. */
record GuidedPenalty(Penalty base, Source guide) implements Penalty {
  @Override
  public Regularizer on(Setting setting) {
    AtomicBoolean read = new AtomicBoolean();
    Supplier<Signal> values =
        () -> {
          read.set(true);
          return guide.on(setting.solutionGrid(), "guidedBy");
        };
    Regularizer guided =
        base.on(
            new Setting(
                setting.solutionGrid(),
                setting.margin(),
                values,
                setting.adaptiveGraph(),
                setting.warn()));
    Checks.require(
        read.get(),
        "guidedBy: %s builds no graph from the data, and would ignore the guide. Use"
            + " similarityGraph(...).guidedBy(...), or make the signal the prior.",
        base);
    return guided;
  }

  @Override
  public String toString() {
    boolean compound = base instanceof SumPenalty || base instanceof ScaledPenalty;
    return (compound ? "(" + base + ")" : base) + ".guidedBy(" + guide + ")";
  }
}
