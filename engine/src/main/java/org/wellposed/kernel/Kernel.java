package org.wellposed.kernel;

import static org.wellposed.linalg.Checks.require;

import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Memory;
import org.wellposed.signal.Grid;

/** A forward model, before its size is known. {@link Kernels} and {@code Blurs} make them. */
public interface Kernel {
  /**
   * What a problem knows about its size; each part may be missing. A kernel takes n from its own
   * shape, else from n, the data or the solution, else 100. It refuses an n that it cannot have and
   * a discretization that it would ignore; the problem checks the signals against the result.
   *
   * @param n the number of unknowns
   * @param discretization as the user chose it
   * @param data the grid of measured data (or of the weights)
   * @param solution the grid of a truth or prior given as a signal
   */
  @Internal
  record Request(
      @Nullable Integer n,
      @Nullable Discretization discretization,
      @Nullable Grid data,
      @Nullable Grid solution) {
    /** The number of unknowns where nothing else fixes it. */
    public static final int DEFAULT_SIZE = 100;

    /** Refuses an n below 1, or too large for even a few vectors. */
    public Request {
      if (n != null) {
        require(n >= 1, "n: the number of unknowns must be at least 1, but was %s.", n);
        Memory.require(8.0 * n, "n = " + n, "Use a smaller n.");
      }
    }

    /** The size of a square kernel. */
    int size() {
      Grid given = data != null ? data : solution;
      return n != null ? n : given != null ? given.size() : DEFAULT_SIZE;
    }

    void refuseDiscretization(Kernel kernel) {
      if (discretization != null) {
        throw new IllegalArgumentException(
            ("discretization: %s is discrete already, and would ignore %s. Leave the setting out;"
                    + " it is for deriv2, green and integral.")
                .formatted(kernel, discretization));
      }
    }

    void refuseImages(Kernel kernel) {
      require(
          (data == null || !data.isImage()) && (solution == null || !solution.isImage()),
          "kernel: %s acts on 1-D signals, but was given an image. Use a blur, eachRow or separable.",
          kernel);
      refuseComplex(kernel);
    }

    void refuseComplex(Kernel kernel) {
      require(
          data == null || !data.isComplex(),
          "kernel: %s is real, but the data are complex. Give a kernel for each part: complex(re, im).",
          kernel);
    }

    void requireColumns(Kernel kernel, int columns) {
      if (n != null) {
        require(
            n == columns,
            "n: %s fixes the number of unknowns at %s, but n is %s. Leave n out.",
            kernel,
            columns,
            n);
      }
    }
  }

  /** The kernel at a size. */
  @Internal
  DiscreteKernel discretize(Request request);

  /** The kernel at its own size, or with 100 unknowns if it has none. */
  default DiscreteKernel discretize() {
    return discretize(new Request(null, null, null, null));
  }

  /** The kernel with n unknowns, under its default discretization if it needs one. */
  default DiscreteKernel discretize(int n) {
    return discretize(new Request(n, null, null, null));
  }

  /** A continuous kernel with n unknowns. */
  default DiscreteKernel discretize(int n, Discretization discretization) {
    return discretize(new Request(n, discretization, null, null));
  }

  /** The kernel that applies {@code right} first, and then this one. */
  default Kernel times(Kernel right) {
    return new ProductKernel(this, right);
  }
}
