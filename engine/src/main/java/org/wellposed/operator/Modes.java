package org.wellposed.operator;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.wellposed.linalg.Circulant;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Transform;
import org.wellposed.linalg.Vectors;

/**
 * A blur as K = U diag(singular values) T, where T is a fast transform and U is orthogonal. This is
 * exact for a periodic blur (the FFT) and for a reflective one with a symmetric PSF (the DCT). For
 * every other blur it is the reflective one averaged over the PSF's flips, to precondition with.
 */
@Internal
public abstract sealed class Modes {
  private final int height;
  private final int width;
  private final Ends ends;
  private final Transform transform;

  private Modes(int height, int width, Ends ends, Transform transform) {
    this.height = height;
    this.width = width;
    this.ends = ends;
    this.transform = transform;
  }

  static Modes of(Psf psf, int height, int width, Padding padding) {
    return padding == Padding.WRAPPED
        ? new Periodic(psf, height, width)
        : new Reflective(psf, height, width, areExact(psf, padding));
  }

  /** The modes of a PSF under the boundary that goes with these ends. */
  public static Modes of(Psf psf, int height, int width, Ends ends) {
    return of(psf, height, width, ends == Ends.PERIODIC ? Padding.WRAPPED : Padding.MIRRORED);
  }

  static boolean areExact(Psf psf, Padding padding) {
    return padding == Padding.WRAPPED || (padding == Padding.MIRRORED && psf.isSymmetric());
  }

  /** T, on the grid of the blur's arguments. */
  public Transform transform() {
    return transform;
  }

  /** The boundary of the Laplacian that T diagonalizes too. */
  public Ends ends() {
    return ends;
  }

  /** Whether the factors give the blur itself. */
  public abstract boolean isExact();

  /** One for each coefficient of T; the caller must not change them. */
  public abstract double[] singularValues();

  /** Writes the transpose of U times the data. The two arrays may be the same. */
  public abstract void project(double[] data, double[] coefficients);

  /** Multiplies by U, in place. */
  public abstract void combine(double[] coefficients);

  /** The diagonal of T' diag(factors) T, for factors that depend on the frequency alone. */
  public abstract double[] diagonalOf(double[] factors);

  /** Writes T' diag(factors) T times the values. The two arrays may be the same. */
  public void filter(double[] factors, double[] values, double[] result) {
    transform.filter(factors, values, result);
  }

  /** Whether {@link #squaresOf} is exact for this A. */
  public boolean diagonalizes(Operator a) {
    if (a instanceof Stacked stack) {
      return stack.parts().stream().allMatch(this::diagonalizes);
    }
    if (a instanceof RowScaled scaled) {
      return scaled.isUniform() && diagonalizes(scaled.inner());
    }
    return a instanceof Identity
        || (a instanceof Convolution blur && blur.hasExactModes() && blur.modes().ends == ends)
        || a.equals(new GridLaplacian(height, width, ends))
        || a.equals(new Gradient(height, width, ends == Ends.PERIODIC))
        || (ends == Ends.NEUMANN && a.equals(new Difference(height, width, 1)));
  }

  /**
   * The eigenvalues of A'A as a new array, for a stencil on the grid, and for stacks and multiples
   * of such. Unless T {@link #diagonalizes} A, they are those of its stencil under T's boundary.
   */
  public Optional<double[]> squaresOf(Operator a) {
    if (a instanceof Stacked stack) {
      double[] sum = new double[height * width];
      for (Operator part : stack.parts()) {
        Optional<double[]> squares = squaresOf(part);
        if (squares.isEmpty()) {
          return squares;
        }
        Vectors.addScaled(sum, 1, squares.get());
      }
      return Optional.of(sum);
    }
    if (a instanceof RowScaled scaled) {
      Optional<double[]> squares = squaresOf(scaled.inner());
      squares.ifPresent(
          each -> Vectors.scale(each, Vectors.squaredNorm(scaled.factors()) / a.rows()));
      return squares;
    }
    if (a instanceof Convolution blur) {
      Modes own = blur.modes().ends == ends ? blur.modes() : of(blur.psf(), height, width, ends);
      return Optional.of(Vectors.times(own.singularValues(), own.singularValues()));
    }
    if (a instanceof GridLaplacian) {
      double[] values = differences(1);
      for (int i = 0; i < values.length; i++) {
        values[i] *= values[i];
      }
      return Optional.of(values);
    }
    if (a instanceof Multiplier own && own.modes().ends == ends) {
      return Optional.of(Vectors.times(own.factors(), own.factors()));
    }
    if (a instanceof Identity) {
      return Optional.of(Vectors.of(height * width, i -> 1));
    }
    return a instanceof Difference difference
        ? Optional.of(differences(difference.order()))
        : a instanceof Gradient ? Optional.of(differences(1)) : Optional.empty();
  }

  private double[] differences(int order) {
    double[] down = differences(order, height);
    double[] across = differences(order, width);
    double[] values = new double[height * width];
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        values[row * width + column] = down[row] + across[column];
      }
    }
    return values;
  }

  private double[] differences(int order, int size) {
    int period = ends == Ends.PERIODIC ? size : 2 * size;
    return Vectors.of(
        size, k -> Math.pow(2 * Math.sin(Math.PI * Math.min(k, period - k) / period), 2 * order));
  }

  /** Sets the singular values that are only rounding to 0. */
  private static double[] withoutRounding(double[] singularValues) {
    double rounding = 4 * Vectors.EPSILON * Vectors.maxAbs(singularValues);
    for (int i = 0; i < singularValues.length; i++) {
      if (singularValues[i] <= rounding) {
        singularValues[i] = 0;
      }
    }
    return singularValues;
  }

  @Override
  public String toString() {
    return ends == Ends.PERIODIC ? "Fourier transform" : "cosine transform";
  }

  /** The modes of a circulant. */
  private static final class Periodic extends Modes {
    private final Circulant circulant;
    private final double[] singularValues;

    Periodic(Psf psf, int height, int width) {
      super(height, width, Ends.PERIODIC, Transform.hartley(height, width));
      circulant = Circulant.of(height, width, psf.wrapped(height, width));
      singularValues = withoutRounding(circulant.singularValues());
    }

    @Override
    public boolean isExact() {
      return true;
    }

    @Override
    public double[] singularValues() {
      return singularValues;
    }

    @Override
    public void project(double[] data, double[] coefficients) {
      circulant.project(data, coefficients);
    }

    @Override
    public void combine(double[] coefficients) {
      circulant.combine(coefficients);
    }

    @Override
    public double[] diagonalOf(double[] factors) {
      double mean = Arrays.stream(factors).sum() / factors.length;
      return Vectors.of(factors.length, i -> mean);
    }
  }

  /** The cosine modes, each with the sign of its eigenvalue. */
  private static final class Reflective extends Modes {
    private final boolean exact;
    private final double[] singularValues;
    private final BitSet negative = new BitSet();

    Reflective(Psf psf, int height, int width, boolean exact) {
      super(height, width, Ends.NEUMANN, Transform.cosine(height, width));
      this.exact = exact;
      MirroredResponse response = new MirroredResponse(psf, height, width);
      singularValues = new double[height * width];
      for (int k = 0; k < height; k++) {
        double[] gains = response.row(k);
        for (int l = 0; l < width; l++) {
          singularValues[k * width + l] = Math.abs(gains[l]);
          if (gains[l] < 0) {
            negative.set(k * width + l);
          }
        }
      }
      withoutRounding(singularValues);
    }

    @Override
    public boolean isExact() {
      return exact;
    }

    @Override
    public double[] singularValues() {
      return singularValues;
    }

    @Override
    public void project(double[] data, double[] coefficients) {
      transform().forward(data, coefficients);
      applySigns(coefficients);
    }

    @Override
    public void combine(double[] coefficients) {
      applySigns(coefficients);
      transform().inverse(coefficients, coefficients);
    }

    /** A squared cosine is a constant plus the cosine of twice the frequency. */
    @Override
    public double[] diagonalOf(double[] factors) {
      int height = super.height;
      int width = super.width;
      double[] sum = new double[factors.length];
      for (int k = 0; k < height; k++) {
        int row = Math.min(2 * k, 2 * (height - k)) % height * width;
        double down = doubledShare(k, height);
        for (int l = 0; l < width; l++) {
          int column = Math.min(2 * l, 2 * (width - l)) % width;
          double across = doubledShare(l, width);
          double factor = factors[k * width + l] / Math.sqrt(factors.length);
          sum[0] += factor;
          sum[row] += down * factor;
          sum[column] += across * factor;
          sum[row + column] += down * across * factor;
        }
      }
      transform().inverse(sum, sum);
      return sum;
    }

    /** Beyond the last mode, the doubled frequency folds back with its sign changed. */
    private static double doubledShare(int k, int size) {
      return k == 0 ? 0 : Integer.signum(size - 2 * k) * Math.sqrt(0.5);
    }

    private void applySigns(double[] coefficients) {
      for (int i = negative.nextSetBit(0); i >= 0; i = negative.nextSetBit(i + 1)) {
        coefficients[i] = -coefficients[i];
      }
    }
  }
}
