package org.wellposed.penalty;

/** The graph that is learnt from a first reconstruction. */
record AdaptiveGraph() implements Penalty {
  @Override
  public Regularizer on(Setting setting) {
    return setting.adaptiveGraph().get();
  }

  @Override
  public String toString() {
    return "adaptiveGraph()";
  }
}
