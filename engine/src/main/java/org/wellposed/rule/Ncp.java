package org.wellposed.rule;

import java.util.Arrays;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Transform;
import org.wellposed.signal.Grid;
import org.wellposed.solver.Family;

/**
 * The alpha whose residual is most like white noise, by its normalized cumulative periodogram
 * (Hansen, Kilmer and Kjeldsen, 2006). An image's frequencies are taken ring by ring.
 */
record Ncp() implements Criterion {
  /** Up to this many data, a residual costs too little to search coarsely. */
  private static final int FEW_DATA = 2000;

  @Override
  public Choice choose(Search search) {
    Grid grid = search.data().grid();
    Checks.require(
        Math.max(grid.rows(), grid.columns()) >= 4,
        "ncp: needs at least 4 data values in a row to see their frequencies, but has %s. Use auto.",
        grid);
    Family family = search.family();
    boolean fine = search.isCheap() && grid.size() <= FEW_DATA;
    return search.minimum(
        "distance from white noise",
        alpha -> distance(family.at(alpha).residual(), grid),
        search.alphas(search.range(), fine));
  }

  private static double distance(double[] residual, Grid grid) {
    int rows = grid.rows();
    int columns = grid.columns();
    int side = Math.max(rows, columns);
    double[] power = new double[side];
    double[] white = new double[side];
    Transform hartley = Transform.hartley(rows, columns);
    for (int start = 0; start < residual.length; start += grid.size()) {
      double[] channel = Arrays.copyOfRange(residual, start, start + grid.size());
      hartley.forward(channel, channel);
      for (int i = 1; i < channel.length; i++) {
        double down = (double) Math.min(i / columns, rows - i / columns) / rows;
        double across = (double) Math.min(i % columns, columns - i % columns) / columns;
        int ring = (int) Math.round(side * Math.sqrt(down * down + across * across));
        // On a line, every frequency counts once, though all but the highest appear twice.
        double share = rows == 1 && 2 * ring == side ? 2 : 1;
        power[ring] += share * channel[i] * channel[i];
        white[ring] += share;
      }
    }
    Arrays.parallelPrefix(white, Double::sum);
    double total = Arrays.stream(power).sum();
    double cumulative = 0;
    double squares = 0;
    for (int ring = 1; ring < side && white[ring - 1] < white[side - 1]; ring++) {
      cumulative += power[ring];
      squares += Math.pow(cumulative / total - white[ring] / white[side - 1], 2);
    }
    return Math.sqrt(squares);
  }

  @Override
  public String toString() {
    return "ncp";
  }
}
