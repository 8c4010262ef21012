package org.wellposed.guide;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;

/**
 * Looks for the features under which the data are likeliest. The rest of the solution is smooth, to
 * a degree that is searched too, on a grid of alphas whose level 0 leaves nothing but features.
 */
final class FeatureSearch {
  private static final double ALPHA_STEP = 5;
  private static final int LEVELS = 45;

  /** A feature's usual height over the standard deviation of the solution's values. */
  private static final double HEIGHT = 2;

  /** A loss this far above the least is not worth following. */
  private static final double HOPELESS = 25;

  /** Among more features than this, the costlier steps are kept for the best level so far. */
  private static final int MANY = 600;

  private final SmoothModel model;
  private final double[] data;
  private final Found smooth;
  private final double ridge;

  /** Features with the level at which they do best, and minus twice their log probability. */
  record Found(List<Feature> features, int level, double loss) {
    List<Feature> jumps() {
      return features.stream().filter(Feature::isJump).toList();
    }

    /** The likelier of the two. */
    Found or(Found other) {
      return other.loss < loss ? other : this;
    }
  }

  private FeatureSearch(SmoothModel model, double[] data) {
    this.model = model;
    this.data = data;
    smooth =
        IntStream.range(0, LEVELS)
            .mapToObj(this::featureless)
            .min(Comparator.comparingDouble(Found::loss))
            .orElseThrow();
    double variance =
        Vectors.dot(Vectors.times(precisions(smooth.level), data), data) / model.freedom();
    ridge = variance / Math.pow(HEIGHT * model.contrast(data, alpha(smooth.level)), 2);
  }

  /** Empty where the data are those of a constant, or the kernel sees nothing else. */
  static Optional<FeatureSearch> of(SmoothModel model, double[] data) {
    double[] coordinates = model.coordinates(data);
    double length = Vectors.norm(coordinates);
    if (model.freedom() < 3 || model.gains()[0] == 0 || length <= 1e-12 * model.size(data)) {
      return Optional.empty();
    }
    Vectors.scale(coordinates, 1 / length);
    return Optional.of(new FeatureSearch(model, coordinates));
  }

  /** The best that can be done without features. */
  Found smooth() {
    return smooth;
  }

  /** A start that leaves everything to features. */
  Found stiff() {
    return featureless(0);
  }

  private Found featureless(int level) {
    StepwiseRegression none =
        new StepwiseRegression(
            new double[data.length][0], new double[0], data, precisions(level), model.freedom(), 1);
    return new Found(List.of(), level, none.descend(new int[0], Double.NEGATIVE_INFINITY).loss);
  }

  /** Level 0 is all but infinite, and at level 1 the smooth part is as weak as the noise. */
  private double alpha(int level) {
    return model.gains()[0] * (level == 0 ? 1e6 : Math.pow(ALPHA_STEP, 1 - level));
  }

  private double[] precisions(int level) {
    double alpha = alpha(level);
    return Vectors.of(data.length, i -> alpha / (alpha + model.gains()[i]));
  }

  /**
   * Goes up and down the grid of alphas from a start, whose features are among those to be tried.
   */
  Found improve(Found start, List<Feature> tried) {
    double[][] responses = tried.stream().map(model::response).toArray(double[][]::new);
    double[][] rows = new double[data.length][responses.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < responses.length; j++) {
        rows[i][j] = responses[j][i];
      }
    }
    double[] prices = tried.stream().mapToDouble(each -> each.price(model.unknowns())).toArray();
    Found best = start;
    for (int way : new int[] {-1, 1}) {
      int[] chosen = best.features.stream().mapToInt(tried::indexOf).toArray();
      for (int level = best.level + Math.max(0, way); level >= 0 && level < LEVELS; level += way) {
        Progress.report("looking for jumps", Double.NaN);
        StepwiseRegression.Fit fit =
            new StepwiseRegression(rows, prices, data, precisions(level), model.freedom(), ridge)
                .descend(chosen, best.loss + (tried.size() > MANY ? 1 : HOPELESS));
        chosen = fit.chosen;
        best =
            best.or(
                new Found(Arrays.stream(chosen).mapToObj(tried::get).toList(), level, fit.loss));
        if (fit.loss > best.loss + (way < 0 ? 3 * HOPELESS : HOPELESS)) {
          break;
        }
      }
    }
    return best;
  }
}
