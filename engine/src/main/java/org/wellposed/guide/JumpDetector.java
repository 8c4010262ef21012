package org.wellposed.guide;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wellposed.graph.BrokenPath;
import org.wellposed.guide.FeatureSearch.Found;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Objective;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Operator;
import org.wellposed.operator.Padding;
import org.wellposed.signal.Margin;

/**
 * Finds where the data ask for a line's solution to jump, and whether it slopes at its ends. A long
 * line under a short blur is searched window by window. Otherwise the places are first tried a
 * stride apart, and then ever more finely around the jumps that were found.
 */
@Internal
public final class JumpDetector {
  /** How many places are tried at once. */
  private static final int PLACES = 256;

  /** A PSF may span this many strides. */
  private static final int STRIDES_A_BLUR = 64;

  private static final int ZOOM = 4;

  /** A wrong cut does more harm than a missing one, so twice the log odds must be this high. */
  private static final double CLEAR_GAIN = 20;

  /** A jump this near an end is likelier an error of the discretization. */
  private static final int RIM = 3;

  /** So few jumps may be the flanks of a peak or two. */
  private static final int FEW = 4;

  private final BitSet jumps = new BitSet();
  private boolean flatEnds = true;

  private JumpDetector() {}

  /** The path that is broken wherever one of the channels is. */
  public static BrokenPath of(List<Objective> channels) {
    JumpDetector detector = new JumpDetector();
    channels.forEach(detector::search);
    return new BrokenPath(channels.get(0).grid().size(), detector.jumps, detector.flatEnds);
  }

  private void search(Objective objective) {
    int n = objective.grid().size();
    double[] weights =
        objective.misfit().weigh(Vectors.of(objective.misfit().data().length, i -> 1));
    if (objective.kernel() instanceof Convolution blur && objective.grid().rows() == 1) {
      Margin reach = blur.psf().reach();
      int window = PLACES * (1 + (reach.left() + reach.right()) / STRIDES_A_BLUR);
      if (n > 2 * window) {
        searchWindows(blur, objective.misfit().data(), weights, window);
        return;
      }
    }
    Operator kernel = objective.kernel().approximation();
    List<Feature> found =
        features(new SmoothModel(kernel, weights, PLACES), objective.misfit().data());
    found.stream().filter(Feature::isJump).forEach(jump -> jumps.set(jump.place()));
    flatEnds &= found.stream().noneMatch(Feature::slopesAtTheEnds);
  }

  /** Windows overlap by a quarter, and each answers for its half of that. */
  private void searchWindows(Convolution blur, double[] data, double[] weights, int window) {
    Margin reach = blur.psf().reach();
    int length = window - reach.left() - reach.right();
    Convolution local = Convolution.of(blur.psf(), 1, length, Padding.NONE);
    int shift = blur.padding() == Padding.NONE ? 0 : -reach.left();
    SmoothModel model = null;
    for (int from = 1, start = 0; from < blur.columns(); start += length - window / 4) {
      Progress.report("looking for jumps", (double) start / data.length);
      int first = Math.min(start, data.length - length);
      int end = first + length;
      int to =
          end == data.length ? blur.columns() : first + shift + reach.left() + length - window / 8;
      double[] part = Arrays.copyOfRange(weights, first, end);
      model =
          model != null && model.hasWeights(part) ? model : new SmoothModel(local, part, PLACES);
      for (Feature found : features(model, Arrays.copyOfRange(data, first, end))) {
        int place = first + shift + found.place();
        if (found.isJump() && place >= from && place < to) {
          jumps.set(place);
        }
      }
      from = to;
    }
  }

  private static List<Feature> features(SmoothModel model, double[] data) {
    int n = model.unknowns();
    int stride = n <= 2 * PLACES ? 1 : (n - 1) / PLACES + 1;
    FeatureSearch search = FeatureSearch.of(model, data).orElse(null);
    if (search == null) {
      return List.of();
    }
    List<Feature> jumps = jumpsAt(IntStream.iterate(stride, i -> i < n, i -> i + stride), n);
    List<Feature> hard = joined(jumps, Feature.WHOLE);
    Found found =
        search
            .improve(search.improve(search.stiff(), jumps), hard)
            .or(search.improve(search.smooth(), hard));
    found = zoom(search, found, stride, n);
    if (found.jumps().isEmpty()) {
      return found.features();
    }
    found = challenged(search, found, jumps, stride, n);
    if (found.loss() > search.smooth().loss() - CLEAR_GAIN) {
      return List.of();
    }
    List<Feature> kept = found.jumps();
    List<Feature> inner =
        kept.stream().filter(jump -> jump.place() > RIM && jump.place() < n - RIM).toList();
    if (inner.size() < kept.size()) {
      return inner;
    }
    // The rivals have done their part. Without them, the ends may need their slope back.
    Found start = new Found(kept, found.level(), Double.POSITIVE_INFINITY);
    return joined(kept, search.improve(start, joined(kept, Feature.WHOLE)).features());
  }

  /**
   * Lets rises and peaks take the place of jumps. The more jumps stay, the less they are expected.
   */
  private static Found challenged(
      FeatureSearch search, Found found, List<Feature> jumps, int stride, int n) {
    List<Feature> soft = joined(Feature.soft(n, Math.max(2, 2.0 * n / PLACES)), Feature.WHOLE);
    List<Feature> all = joined(joined(jumps, soft), found.features());
    Found rival = search.improve(found, all);
    if (rival.jumps().size() <= FEW
        || search.smooth().loss() - rival.loss() < CLEAR_GAIN * (1 + rival.jumps().size())) {
      rival = rival.or(search.improve(search.improve(search.smooth(), soft), all));
    }
    rival = zoom(search, rival, stride, n);
    return rival.loss() < found.loss() - 2 * Math.min(6, rival.jumps().size()) ? rival : found;
  }

  /** Tries ever finer places around the jumps. */
  private static Found zoom(FeatureSearch search, Found found, int stride, int n) {
    if (stride == 1) {
      return found;
    }
    int finer = (stride - 1) / ZOOM + 1;
    IntStream places =
        found.jumps().stream()
            .flatMapToInt(
                jump -> IntStream.rangeClosed(-ZOOM, ZOOM).map(k -> jump.place() + k * finer));
    List<Feature> tried = joined(joined(jumpsAt(places, n), Feature.WHOLE), found.features());
    return zoom(search, search.improve(found, tried), finer, n);
  }

  private static List<Feature> jumpsAt(IntStream places, int n) {
    return places.filter(i -> i > 0 && i < n).sorted().distinct().mapToObj(Feature::jump).toList();
  }

  private static List<Feature> joined(List<Feature> first, List<Feature> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
