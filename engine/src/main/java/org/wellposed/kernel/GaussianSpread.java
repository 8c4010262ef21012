package org.wellposed.kernel;

import java.util.List;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Warning;
import org.wellposed.operator.Psf;
import org.wellposed.signal.Grid;

/** A Gaussian, sampled at {@code size} points in each direction. */
record GaussianSpread(double sigma, int size) implements Spread {
  /** Below this sigma a neighbouring sample weighs less than 0.1%. */
  private static final double NARROWEST = 0.25;

  GaussianSpread {
    Spread.requireWidth("gaussianBlur: sigma", sigma);
  }

  /** Four sigma to each side, as in SciPy's gaussian_filter. */
  static int usualSize(double sigma) {
    return 2 * (int) Math.round(4 * sigma) + 1;
  }

  @Override
  public String name() {
    return "gaussianBlur";
  }

  @Override
  public String arguments() {
    return Checks.message(
        "sigma = %s%s", sigma, size == usualSize(sigma) ? "" : ", size = " + size);
  }

  @Override
  public Psf psf(Grid grid) {
    return sample(
        grid.isImage() ? size / 2 : 0,
        size / 2,
        (down, right) -> Math.exp(-0.5 * Math.pow(Math.hypot(down, right) / sigma, 2)));
  }

  @Override
  public List<Warning> warnings(Grid grid) {
    return sigma >= NARROWEST
        ? List.of()
        : List.of(
            Warning.Kind.KERNEL.warning(
                "gaussianBlur: sigma counts samples, so %s blurs next to nothing. If it is in units"
                    + " of x, divide it by the step of x.",
                sigma));
  }
}
