package org.wellposed.noise;

import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Warning;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Statistics;

/** Tells from an image's residual that the scene does not go on as the blur's boundary says. */
@Internal
public final class BorderMisfit {
  /** What to do about it. */
  public static final Warning WARNING =
      Warning.Kind.BORDER.warning(
          "The fit is much worse along the image's border than inside, so the scene does not go on as"
              + " the kernel's boundary says, and ripples may spread from there. For a photograph or"
              + " any crop, give the blur boundary = unknown.");

  private static final int LEAST_SIDE = 32;
  private static final int DEPTH = 2;

  private BorderMisfit() {}

  /**
   * The size of the residual on the worst of the outermost lines, over that on most other lines; or
   * 1, if noise may account for that.
   *
   * @param residual one channel after the other
   */
  public static double of(double[] residual, Grid grid) {
    if (Math.min(grid.rows(), grid.columns()) < LEAST_SIDE) {
      return 1;
    }
    double[] rows = new double[grid.rows()];
    double[] columns = new double[grid.columns()];
    for (int i = 0; i < residual.length; i++) {
      rows[i / columns.length % rows.length] += residual[i] * residual[i];
      columns[i % columns.length] += residual[i] * residual[i];
    }
    return Math.max(ratio(rows, columns.length), ratio(columns, rows.length));
  }

  private static double ratio(double[] squares, int length) {
    double worst = 0;
    for (int depth = 0; depth < DEPTH; depth++) {
      worst = Math.max(worst, Math.max(squares[depth], squares[squares.length - 1 - depth]));
    }
    double usual = Statistics.quantile(squares, 0.75);
    double ratio = usual > 0 ? Math.sqrt(worst / usual) : 1;
    return ratio > 1.15 + 3 / Math.sqrt(length) ? ratio : 1;
  }
}
