package org.wellposed.diagnosis;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.linalg.Workspace;
import org.wellposed.noise.NoiseModel;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Operator;
import org.wellposed.operator.Padding;
import org.wellposed.signal.Statistics;
import org.wellposed.solver.Fit;
import org.wellposed.solver.Plan;

/** Does the solution lean on the ends of its grid? */
final class EndChecks {
  private static final int LEAST_SIDE = 32;

  /** The outermost lines of an image, in which a wrong boundary shows. */
  private static final int DEPTH = 2;

  /** In variances of the noise: a gain in the objective that is no accident. */
  private static final double CLEAR_GAIN = 30;

  private EndChecks() {}

  /** A blur whose boundary does not suit the data. */
  static Optional<Warning> boundary(Diagnosis seen) {
    if (!(seen.objective().kernel() instanceof Convolution blur)
        || blur.padding() == Padding.NONE
        || !(seen.share() > 1e-6)) {
      return Optional.empty();
    }
    boolean wrong = seen.grid().rows() > 1 ? fitsWorseAtBorder(seen) : gainsByAnother(seen, blur);
    return wrong
        ? Optional.of(
            Kind.BORDER.warning(
                "The fit is much worse along the border than inside, so the %s does not go on as the"
                    + " kernel's boundary says, and ripples may spread from there. For a photograph or"
                    + " any crop, give the blur boundary = unknown.",
                seen.grid().isImage() ? "scene" : "signal"))
        : Optional.empty();
  }

  private static boolean fitsWorseAtBorder(Diagnosis seen) {
    double[] residual = seen.residual();
    double[] rows = new double[seen.grid().rows()];
    double[] columns = new double[seen.grid().columns()];
    for (int start = 0; start < residual.length; start += columns.length) {
      rows[start / columns.length % rows.length] +=
          Vectors.dot(residual, start, residual, start, columns.length);
      for (int j = 0; j < columns.length; j++) {
        columns[j] += residual[start + j] * residual[start + j];
      }
    }
    return Math.min(rows.length, columns.length) >= LEAST_SIDE
        && (standsOut(rows, columns.length) || standsOut(columns, rows.length));
  }

  /** Whether the worst of the outermost lines exceeds most others by more than noise would. */
  private static boolean standsOut(double[] squares, int length) {
    double worst = 0;
    for (int depth = 0; depth < DEPTH; depth++) {
      worst = Math.max(worst, Math.max(squares[depth], squares[squares.length - 1 - depth]));
    }
    double usual = Statistics.quantile(squares, 0.75);
    return usual > 0 && Math.sqrt(worst / usual) > 1.15 + 3 / Math.sqrt(length);
  }

  /**
   * A line can bend at its ends to fit a wrong boundary, so its residual proves nothing. If either
   * is rough there, the linear problem is solved under the other boundaries.
   */
  private static boolean gainsByAnother(Diagnosis seen, Convolution blur) {
    double[] f = seen.values();
    if (!seen.knowsNoise() || f.length < LEAST_SIDE || f.length != blur.columns()) {
      return false;
    }
    double[] bends = Vectors.of(f.length - 2, i -> f[i] - 2 * f[i + 1] + f[i + 2]);
    if (!gathersAtEnds(bends) && !gathersAtEnds(seen.residual())) {
      return false;
    }
    NoiseModel noise = seen.noise();
    Fit own = noise.linear().at(noise.alpha());
    double clear = CLEAR_GAIN * Math.pow(noise.posterior().deviation(), 2);
    Objective linear = seen.objective().linearized();
    return Stream.of(Padding.MIRRORED, Padding.WRAPPED, Padding.ZERO)
        .filter(padding -> padding != blur.padding())
        .map(padding -> linear.withKernel(Convolution.of(blur.psf(), 1, f.length, padding)))
        .flatMap(other -> Plan.KRYLOV.solver().prepare(other, new Workspace()).stream())
        .map(other -> other.at(noise.alpha()))
        .anyMatch(
            other ->
                objectiveValue(other, 0) < objectiveValue(own, 0) - clear
                    && objectiveValue(other, noise.alpha())
                        < objectiveValue(own, noise.alpha()) - clear);
  }

  private static boolean gathersAtEnds(double[] values) {
    int end = values.length / 16;
    double[] inner = Arrays.copyOfRange(values, end, values.length - end);
    return Vectors.squaredNorm(inner) < 0.7 * Vectors.squaredNorm(values);
  }

  private static double objectiveValue(Fit fit, double alpha) {
    return Math.pow(fit.residualNorm(), 2) + alpha * Math.pow(fit.penaltyNorm(), 2);
  }

  /** A distribution that rises into the end of its grid, with a part that the data clearly need. */
  static Optional<Warning> pileUp(Diagnosis seen, double[] f) {
    Objective objective = seen.objective();
    if (objective.box() == null
        || objective.kernel() instanceof Convolution
        || objective.grid().rows() > 1
        || f.length < 16) {
      return Optional.empty();
    }
    int n = f.length;
    for (boolean last : new boolean[] {true, false}) {
      IntUnaryOperator place = k -> last ? n - 1 - k : k;
      double[] inward = Vectors.of(n, k -> f[place.applyAsInt(k)]);
      int width = (int) Arrays.stream(inward).takeWhile(v -> v > inward[0] / 10).count();
      double[] pile = Vectors.of(n, i -> place.applyAsInt(i) < width ? f[i] : 0);
      double beyond = Vectors.maxAbs(Vectors.minus(f, pile));
      if (width > 0
          && width <= n / 5
          && inward[0] >= Math.max(Vectors.maxAbs(pile), beyond / 3)
          && isSeenWidely(objective.kernel(), place.applyAsInt(0))
          && (beyond > inward[0] / 10 || inward[0] > 1.3 * inward[1])
          && Vectors.squaredNorm(objective.weightedKernel().times(pile))
              > Vectors.squaredNorm(seen.residual())) {
        return Optional.of(
            Kind.GRID_END.warning(
                "The solution piles up at the %s end of its grid. Either the grid ends too soon: extend"
                    + " it. Or the data sit on a background or offset that the kernel lacks: fit"
                    + " it, with background = constant.",
                last ? "last" : "first"));
      }
    }
    return Optional.empty();
  }

  /**
   * An end that one datum alone sees, such as the axis of abel, is the true end of the solution.
   */
  private static boolean isSeenWidely(Operator kernel, int unknown) {
    double[] column = kernel.times(Vectors.of(kernel.columns(), j -> j == unknown ? 1 : 0));
    return Arrays.stream(column).filter(entry -> entry != 0).count() > 1;
  }
}
