package org.wellposed.kernel;

import static org.wellposed.linalg.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.operator.Psf;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;
import org.wellposed.signal.Statistics;

/**
 * A user's PSF, taken as it is.
 *
 * @param center one index for a line, a row and a column for an image, or none for the middle
 */
record GivenSpread(Signal signal, List<Integer> center) implements Spread {
  /** Steps of x that differ by less than this share are the same step, rounded in a file. */
  private static final double SAME_STEP = 0.02;

  GivenSpread {
    require(
        IntStream.range(1, signal.channels())
            .allMatch(c -> Arrays.equals(signal.channel(c), signal.channel(0))),
        "convolution: the PSF has %s channels that differ, but all colours share one blur. Give a grey PSF.",
        signal.channels());
    require(
        Vectors.maxAbs(signal.array()) > 0,
        "convolution: the PSF is 0 everywhere. Give one that is not.");
    Blur.requireEven("convolution's PSF", signal.grid());
    List<Integer> shape = shape(signal.grid());
    require(
        center.isEmpty()
            || (center.size() == shape.size()
                && IntStream.range(0, shape.size())
                    .allMatch(k -> center.get(k) >= 0 && center.get(k) < shape.get(k))),
        "convolution: center = %s is no place in a PSF of %s. Give %s from %s up to %s.",
        written(center),
        signal.grid(),
        shape.size() == 1 ? "one index," : "a row and a column,",
        written(shape.stream().map(size -> 0).toList()),
        written(shape.stream().map(size -> size - 1).toList()));
  }

  @Override
  public String name() {
    return "convolution";
  }

  @Override
  public String arguments() {
    return "psf of " + signal.grid() + (center.isEmpty() ? "" : ", center = " + written(center));
  }

  @Override
  public Psf psf(Grid grid) {
    Grid own = signal.grid();
    require(
        own.isImage() == grid.isImage(),
        "convolution: the PSF has %s, but the problem has %s. %s",
        own,
        grid,
        grid.isImage()
            ? "Give the PSF as an image; one of a single row blurs along the rows."
            : "Give an image as data or truth, or a 1-D PSF.");
    if (haveSteps(grid)) {
      require(
          Math.abs(Math.abs(Blur.step(own) / Blur.step(grid)) - 1) <= SAME_STEP,
          "convolution: the PSF's x has the step %s, but the signal's has %s. Use psf.resample(step); if"
              + " only their units differ, give the PSF's values alone: signal(psf.values).",
          Blur.step(own),
          Blur.step(grid));
    }
    List<Integer> place = center.isEmpty() ? middle() : center;
    return Psf.of(
        own.rows(),
        own.columns(),
        signal.channel(0),
        own.isImage() ? place.get(0) : 0,
        place.get(place.size() - 1));
  }

  @Override
  public List<Warning> warnings(Grid grid) {
    List<Warning> warnings = new ArrayList<>();
    if (center.isEmpty() && (liesFarFromTheMiddle() || peaksAtAnotherOrigin())) {
      warnings.add(
          Warning.Kind.KERNEL.warning(
              "convolution: the PSF lies far from its default centre, %s, so the solution is shifted."
                  + " Give center: the index of the peak, or 0 for a causal response. One in FFT order"
                  + " has its peak at index 0, and must be rolled to the middle.",
              written(middle())));
    }
    double pedestal = pedestal();
    if (pedestal > 0) {
      warnings.add(
          Warning.Kind.KERNEL.warning(
              "convolution: the PSF does not fall to zero, but sits on an offset or background of %s."
                  + " Unless the blur really reaches that far, use (psf - %s).normalized().",
              Checks.rounded(pedestal, 3), Checks.rounded(pedestal, 3)));
    }
    if (haveSteps(grid)
        && Blur.step(signal.grid()) / Blur.step(grid) < 0
        && !psf(grid).isSymmetric()) {
      warnings.add(
          Warning.Kind.KERNEL.warning(
              "convolution: the PSF's x and the signal's run in opposite directions, so the blur is"
                  + " mirrored. Use psf.reversed()."));
    }
    double sum = signal.sum() / signal.channels();
    if ((signal.bitDepth() == 8 || signal.bitDepth() == 16) && Math.abs(sum - 1) > 0.1) {
      warnings.add(
          Warning.Kind.KERNEL.warning(
              "convolution: the PSF's pixels sum to %s, so the solution is that many times darker"
                  + " than the data. Use psf.normalized().",
              sum));
    }
    return warnings;
  }

  private boolean haveSteps(Grid grid) {
    return grid.hasX() && grid.size() > 1 && signal.grid().hasX() && signal.grid().size() > 1;
  }

  /** Whether the centroid of the squared PSF is more than a few of its own widths away. */
  private boolean liesFarFromTheMiddle() {
    Grid own = signal.grid();
    double[] values = signal.channel(0);
    double norm = Vectors.norm(values);
    double down = 0;
    double right = 0;
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      double share = Math.pow(values[i] / norm, 2);
      int row = i / own.columns() - own.rows() / 2;
      int column = i % own.columns() - own.columns() / 2;
      down += share * row;
      right += share * column;
      squares += share * ((double) row * row + (double) column * column);
    }
    double distance = Math.hypot(down, right);
    return distance > 2 + 4 * Math.sqrt(Math.max(0, squares - distance * distance));
  }

  /**
   * Whether its peak is not in the middle, but at x = 0, or in a corner with its flanks wrapped.
   */
  private boolean peaksAtAnotherOrigin() {
    Grid own = signal.grid();
    double[] values = signal.channel(0);
    double top = Vectors.maxAbs(values);
    int middle = own.rows() / 2 * own.columns() + own.columns() / 2;
    int peak =
        IntStream.range(0, values.length)
            .filter(i -> Math.abs(values[i]) == top)
            .findFirst()
            .orElseThrow();
    boolean wrapped =
        peak == 0 && Math.abs(values[own.columns() - 1]) > 2 * Math.abs(values[middle]);
    boolean atZero = own.hasX() && peak > 0 && Math.abs(own.x(peak)) < Math.abs(Blur.step(own));
    return Math.abs(values[middle]) < 0.9 * top
        && (wrapped || (atZero && Math.abs(peak - middle) > 1));
  }

  /**
   * The level at which its outer parts lie flat, if that is well below the peak and yet holds a
   * tenth of its sum; or else 0.
   */
  private double pedestal() {
    double[] values = signal.channel(0);
    double low = Statistics.quantile(values, 0.1);
    double usual = Statistics.quantile(values, 0.3);
    double top = signal.max();
    boolean isFlat = values.length >= 15 && low > 0 && usual - low < 0.25 * usual;
    double level = Statistics.quantile(values, 0.25);
    return isFlat && level < top / 3 && level * values.length > 0.1 * Arrays.stream(values).sum()
        ? level
        : 0;
  }

  private List<Integer> middle() {
    return shape(signal.grid()).stream().map(size -> size / 2).toList();
  }

  private static List<Integer> shape(Grid grid) {
    return grid.isImage() ? List.of(grid.rows(), grid.columns()) : List.of(grid.size());
  }

  private static String written(List<Integer> place) {
    return place.stream().map(String::valueOf).collect(Collectors.joining(" to "));
  }
}
