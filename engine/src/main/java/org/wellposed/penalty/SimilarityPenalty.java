package org.wellposed.penalty;

import static org.wellposed.linalg.Checks.message;
import static org.wellposed.linalg.Checks.require;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.wellposed.graph.Graph;
import org.wellposed.graph.SimilarityGraph;
import org.wellposed.linalg.Warning;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;

/**
 * The Laplacian of the data's similarity graph.
 *
 * @param r the reach as a fraction of each side, or 0 where {@code neighbours} gives it
 */
record SimilarityPenalty(double r, int neighbours, double sigma) implements Penalty {
  /** Below this, d^2 / sigma is too small to tell any two weights apart. */
  private static final double INDIFFERENT = 1e-8;

  SimilarityPenalty {
    require(
        sigma > 0 && Double.isFinite(sigma),
        "similarityGraph: sigma must be above 0 and finite, but was %s. It is the square of a"
            + " difference in the data that counts as an edge, such as 0.01 for data in 0..1.",
        sigma);
  }

  static Penalty byFraction(double r, double sigma) {
    require(
        r > 0 && r <= 1,
        "similarityGraph: r is a fraction of n in (0, 1], but was %s. %s",
        r,
        r > 1 && r < Integer.MAX_VALUE
            ? message("For %1$s points on each side, write neighbours = %1$s.", Math.round(r))
            : "The usual value is 0.2.");
    return new SimilarityPenalty(r, 0, sigma);
  }

  static Penalty byCount(int neighbours, double sigma) {
    require(
        neighbours > 0,
        "similarityGraph: neighbours counts the points on each side and must be at least 1, but"
            + " was %s. For a fraction of n, write r = 0.2.",
        neighbours);
    return new SimilarityPenalty(0, neighbours, sigma);
  }

  @Override
  public Regularizer on(Setting setting) {
    Grid grid = setting.solutionGrid();
    Signal guide = setting.guide().get();
    require(
        guide.grid().hasShapeOf(grid),
        "%s: needs a data value at each point of the solution, but the data have %s and the"
            + " solution %s. Build the graph from a first solution, with guidedBy(first) or adaptiveGraph().",
        this,
        guide.grid(),
        grid);
    Signal data = setting.margin().extend(guide);
    Graph graph = SimilarityGraph.of(data, reach(grid.rows()), reach(grid.columns()), sigma);
    warnOfUnits(setting, graph, data);
    return Regularizer.ofGraph(graph.laplacian());
  }

  private int reach(int side) {
    // 0.07 * 100 is a little over 7 in floating point.
    return neighbours > 0 ? neighbours : (int) Math.ceil(r * side * (1 - 1e-14));
  }

  private void warnOfUnits(Setting setting, Graph graph, Signal data) {
    DoubleSummaryStatistics values = Arrays.stream(data.array()).summaryStatistics();
    double span = values.getMax() - values.getMin();
    int pieces = SimilarityGraph.pieces(graph, data, sigma);
    String trouble;
    if (pieces > 1 + graph.size() / 1000) {
      trouble = "the graph falls apart into %4$s or more pieces that nothing joins";
    } else if (span > 0 && span * span < INDIFFERENT * sigma) {
      trouble = "all weights are 1, so the graph ignores the data";
    } else {
      return;
    }
    setting
        .warn()
        .accept(
            Warning.Kind.GRAPH_SCALE.warning(
                "%s: "
                    + trouble
                    + ". sigma has the squared units of the data, which span %s: try sigma = %s,"
                    + " or adaptiveGraph(), which has no units.",
                this,
                span,
                Math.pow(10, Math.rint(Math.log10(0.05 * span * span))),
                pieces));
  }

  @Override
  public String toString() {
    return neighbours > 0
        ? message("similarityGraph(neighbours = %s, sigma = %s)", neighbours, sigma)
        : message("similarityGraph(r = %s, sigma = %s)", r, sigma);
  }
}
