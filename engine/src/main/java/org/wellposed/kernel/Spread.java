package org.wellposed.kernel;

import static org.wellposed.linalg.Checks.require;

import java.util.Arrays;
import java.util.List;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.operator.Psf;
import org.wellposed.signal.Grid;

/** The shape of a {@link Blur}. */
interface Spread {
  /** The word of the vocabulary, such as "diskBlur". */
  String name();

  /** Its arguments as a script would write them. */
  String arguments();

  /** The PSF for signals on this grid. */
  Psf psf(Grid grid);

  /** Reasons to doubt that this is the PSF which the user meant. */
  default List<Warning> warnings(Grid grid) {
    return List.of();
  }

  /** The weight of a sample, by its place counted from the centre. */
  interface Profile {
    double at(int down, int right);
  }

  /** A centred PSF of sum 1 that reaches so many samples to each side. */
  default Psf sample(int reachDown, int reachRight, Profile profile) {
    int rows = 2 * reachDown + 1;
    int columns = 2 * reachRight + 1;
    Memory.requireMatrices(8, rows, columns, name() + ": the PSF", "Use a narrower blur.");
    double[] values =
        Vectors.of(
            rows * columns, i -> profile.at(i / columns - reachDown, i % columns - reachRight));
    Vectors.scale(values, 1 / Arrays.stream(values).sum());
    return Psf.of(rows, columns, values, reachDown, reachRight);
  }

  /** Fails unless a width of a blur is a sensible number of samples. */
  static void requireWidth(String setting, double samples) {
    require(
        samples >= 1e-9 && samples <= 1e7,
        "%s is a number of samples (pixels in an image), above 0 and at most 1e7, but was %s. Divide"
            + " a width in units of x by the step of x.",
        setting,
        samples);
  }
}
