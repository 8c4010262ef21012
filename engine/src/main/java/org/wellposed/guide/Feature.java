package org.wellposed.guide;

import java.util.ArrayList;
import java.util.List;
import org.wellposed.linalg.Vectors;

/**
 * One way in which a line's solution may depart from an evenly smooth one with flat ends.
 *
 * @param place the first point after a jump, or the middle of a rise or a peak
 * @param width of a rise or a peak; for a wave, its half period as a share of the line
 */
record Feature(Shape shape, int place, double width) {
  /** Rises and peaks are there as rivals, so that a steep slope is not taken for stairs. */
  enum Shape {
    JUMP,
    RISE,
    PEAK,
    LORENTZIAN,
    WAVE,
    TILT,
    BEND
  }

  /** The shapes of the whole line: two that slope at the ends, and their rivals that do not. */
  static final List<Feature> WHOLE =
      List.of(
          new Feature(Shape.WAVE, 0, 1),
          new Feature(Shape.WAVE, 0, 0.5),
          new Feature(Shape.TILT, 0, 0),
          new Feature(Shape.BEND, 0, 0));

  private static final double WIDTH_STEP = 1.5;

  /** A long line has as many jumps a point as one of this length. */
  private static final int LONG = 300;

  static Feature jump(int place) {
    return new Feature(Shape.JUMP, place, 0);
  }

  /** Rises and peaks of all widths from a least one, each half its width from the next. */
  static List<Feature> soft(int n, double leastWidth) {
    List<Feature> soft = new ArrayList<>();
    for (Shape shape : List.of(Shape.RISE, Shape.PEAK, Shape.LORENTZIAN)) {
      for (double width = leastWidth; width < n / 3.0; width *= WIDTH_STEP) {
        for (int place = 0; place < n; place += (int) Math.max(1, width / 2)) {
          soft.add(new Feature(shape, place, width));
        }
      }
    }
    return soft;
  }

  boolean slopesAtTheEnds() {
    return shape == Shape.TILT || shape == Shape.BEND;
  }

  boolean isJump() {
    return shape == Shape.JUMP;
  }

  /** What it adds to a solution of n points, with a height near 1. */
  double[] profile(int n) {
    return switch (shape) {
      case JUMP -> Vectors.of(n, i -> i >= place ? 1 : 0);
      case RISE -> Vectors.of(n, i -> 1 / (1 + decay(1.7 * (i - place) / width)));
      case PEAK -> Vectors.of(n, i -> decay((i - place) / width * (i - place) / width / 2));
      case LORENTZIAN -> Vectors.of(n, i -> 1 / (1 + (i - place) / width * (i - place) / width));
      case WAVE -> Vectors.of(n, i -> Math.cos(Math.PI * (i + 0.5) / n / width) / 2);
      case TILT -> Vectors.of(n, i -> (double) i / n);
      case BEND -> Vectors.of(n, i -> Math.pow((2 * i + 1.0) / n - 1, 2));
    };
  }

  private static double decay(double t) {
    return t > 30 ? 0 : t < -30 ? Double.POSITIVE_INFINITY : Math.exp(-t);
  }

  /**
   * Minus twice the log of its odds beforehand, on a line of n points. The constants were set on
   * random steps, peaks and mixtures of the two.
   */
  double price(int n) {
    return switch (shape) {
      case JUMP -> 2 * Math.log(Math.min(n, LONG));
      case RISE -> 2 * Math.log(n / width) + 6;
      case PEAK, LORENTZIAN -> 2 * Math.log(n / width) + 2;
      case WAVE, TILT, BEND -> 2;
    };
  }
}
