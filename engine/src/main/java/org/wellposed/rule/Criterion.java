package org.wellposed.rule;

import java.util.function.ToDoubleFunction;
import org.wellposed.signal.Signal;

/** What a searching rule looks for. Its toString is the rule as a script writes it. */
interface Criterion {
  /** Chooses in the search's range. */
  Choice choose(Search search);

  default Rule.Basis basis() {
    return Rule.Basis.DATA;
  }

  default Criterion knowing(ToDoubleFunction<Signal> error) {
    return this;
  }
}
