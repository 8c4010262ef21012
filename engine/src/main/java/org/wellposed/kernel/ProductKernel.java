package org.wellposed.kernel;

import static org.wellposed.linalg.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Warning;
import org.wellposed.operator.Operator;
import org.wellposed.operator.Product;
import org.wellposed.signal.Curve;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Margin;
import org.wellposed.signal.Source;

/** Applies right, then left. A discretization goes to the factors that need one. */
record ProductKernel(Kernel left, Kernel right) implements Kernel {
  /**
   * The grid between the factors is the data's if left keeps its grid, as a blur does. Otherwise it
   * is the one that right gives by itself, or else the one that left asks for.
   */
  @Override
  public DiscreteKernel discretize(Request request) {
    if (!isContinuous(this)) {
      request.refuseDiscretization(this);
    }
    if (keepsGrid(left)) {
      return through(request.data(), request);
    }
    try {
      return through(null, request);
    } catch (IllegalArgumentException sizeNotKnownYet) {
      return through(outer(null, request).grid(), request);
    }
  }

  private Chain through(@Nullable Grid middle, Request request) {
    DiscreteKernel inner = inner(middle, request);
    DiscreteKernel outer = outer(inner.dataGrid(), request);
    if (outer.grid().hasX()
        && outer.grid().hasShapeOf(inner.dataGrid())
        && !Arrays.equals(outer.grid().x(), inner.dataGrid().x())) {
      inner = inner(outer.grid(), request);
    }
    require(
        outer.grid().hasShapeOf(inner.dataGrid()),
        "kernel: in %s, the right factor gives %s, but the left one takes %s. Make the sizes agree;"
            + " the right factor acts first.",
        this,
        inner.dataGrid(),
        outer.grid());
    require(
        outer.margin().equals(Margin.NONE),
        "kernel: in %s, the left factor's boundary is unknown, but only the rightmost factor sees"
            + " what lies outside the solution. Give the left one another boundary.",
        this);
    return new Chain(this, outer, inner);
  }

  private DiscreteKernel inner(@Nullable Grid middle, Request request) {
    return right.discretize(
        new Request(request.n(), discretizationOf(right, request), middle, request.solution()));
  }

  private DiscreteKernel outer(@Nullable Grid middle, Request request) {
    return left.discretize(
        new Request(null, discretizationOf(left, request), request.data(), middle));
  }

  private static @Nullable Discretization discretizationOf(Kernel factor, Request request) {
    return isContinuous(factor) ? request.discretization() : null;
  }

  private static boolean isContinuous(Kernel kernel) {
    return kernel instanceof ProductKernel product
        ? isContinuous(product.left) || isContinuous(product.right)
        : kernel instanceof ContinuousKernel;
  }

  private static boolean keepsGrid(Kernel kernel) {
    return kernel instanceof ProductKernel product
        ? keepsGrid(product.left) && keepsGrid(product.right)
        : kernel instanceof Blur || kernel instanceof GreenKernel || kernel instanceof Abel;
  }

  @Override
  public String toString() {
    return left + " * " + right;
  }

  /** Both factors at their sizes. The solution, and so the test problem, is the inner one's. */
  private record Chain(ProductKernel kernel, DiscreteKernel outer, DiscreteKernel inner)
      implements DiscreteKernel {
    @Override
    public Operator operator() {
      return new Product(outer.operator(), inner.operator());
    }

    @Override
    public Grid grid() {
      return inner.grid();
    }

    @Override
    public Grid dataGrid() {
      return outer.dataGrid();
    }

    @Override
    public Margin margin() {
      return inner.margin();
    }

    @Override
    public Optional<Discretization> discretization() {
      return inner.discretization().or(outer::discretization);
    }

    @Override
    public Optional<Source> ownTruth() {
      return inner.ownTruth();
    }

    @Override
    public Optional<double[]> ownData() {
      return inner.ownData().map(outer.operator()::times);
    }

    @Override
    public Optional<double[]> exactData(Curve truth) {
      return inner.exactData(truth).map(outer.operator()::times);
    }

    @Override
    public List<Warning> warnings() {
      List<Warning> warnings = new ArrayList<>(outer.warnings());
      warnings.addAll(inner.warnings());
      Grid taken = outer.grid();
      Grid given = inner.dataGrid();
      if (taken.hasX() && given.hasX() && !Arrays.equals(taken.x(), given.x())) {
        int last = taken.size() - 1;
        warnings.add(
            Warning.Kind.KERNEL.warning(
                "kernel: in %s, the right factor gives values at x from %s to %s, but the left one"
                    + " takes them to lie from %s to %s.",
                kernel, given.x(0), given.x(last), taken.x(0), taken.x(last)));
      }
      return warnings;
    }

    @Override
    public String toString() {
      return kernel + " from " + grid() + " to " + dataGrid();
    }
  }
}
