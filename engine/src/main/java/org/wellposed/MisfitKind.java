package org.wellposed;

/** How the distance between the model and the data is measured. */
public enum MisfitKind {
  /** The sum of the squared weighted residuals. */
  LEAST_SQUARES("leastSquares"),

  /** For counts g with the model m: the Poisson deviance, twice the sum of m - g + g log(g / m). */
  POISSON("poisson"),

  /** Huber's function: squares near the noise's own size, and magnitudes beyond it. */
  ROBUST("robust");

  private final String word;

  MisfitKind(String word) {
    this.word = word;
  }

  @Override
  public String toString() {
    return word;
  }
}
