package org.wellposed.solver.splitting;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wellposed.objective.Functional;
import org.wellposed.objective.Misfit;
import org.wellposed.objective.Objective;
import org.wellposed.objective.Term;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Gradient;
import org.wellposed.operator.Padding;
import org.wellposed.operator.Psf;
import org.wellposed.signal.Grid;

/**
 * Restates an image's objective so that one fast transform makes all its operators diagonal, with
 * the same minimizer (Almeida and Figueiredo, 2013). An unknown border becomes data of weight 0,
 * and under a periodic blur the gradient wraps around, with steps across the border that cost
 * nothing.
 */
final class Embedding {
  private Embedding() {}

  static Objective of(Objective objective) {
    if (!(objective.kernel() instanceof Convolution blur) || objective.grid().rows() == 1) {
      return objective;
    }
    Objective whole = blur.padding() == Padding.NONE ? uncropped(objective, blur.psf()) : objective;
    return ((Convolution) whole.kernel()).padding() == Padding.WRAPPED
        ? whole.with(whole.terms().stream().map(Embedding::wrapping).toList(), whole.box())
        : whole;
  }

  private static Objective uncropped(Objective objective, Psf psf) {
    Grid grid = objective.grid();
    int width = objective.dataGrid().columns();
    Misfit misfit =
        objective
            .misfit()
            .rearranged(
                values -> {
                  double[] whole = new double[grid.size()];
                  for (int i = 0; i < values.length; i++) {
                    int place =
                        (psf.reach().top() + i / width) * grid.columns()
                            + psf.reach().left()
                            + i % width;
                    whole[place] = objective.misfit().squaredWeight(i) == 0 ? 0 : values[i];
                  }
                  return whole;
                });
    Padding padding = psf.isSymmetric() ? Padding.MIRRORED : Padding.WRAPPED;
    Convolution blur = Convolution.of(psf, grid.rows(), grid.columns(), padding);
    return new Objective(grid, grid, blur, misfit, objective.terms(), objective.box());
  }

  private static Term wrapping(Term term) {
    if (!(term.operator() instanceof Gradient g) || term.isQuadratic()) {
      return term;
    }
    int[] across =
        IntStream.concat(
                IntStream.rangeClosed(1, g.height()).map(row -> row * g.width() - 1),
                IntStream.range(g.rows() - g.width(), g.rows()))
            .toArray();
    return new Term(
        term.weight(),
        new Gradient(g.height(), g.width(), true),
        new Ignoring(across, term.functional()));
  }

  /** A functional that takes some entries for 0. */
  private record Ignoring(int[] entries, Functional inner) implements Functional {
    @Override
    public double value(double[] v) {
      double[] seen = v.clone();
      Arrays.stream(entries).forEach(i -> seen[i] = 0);
      return inner.value(seen);
    }

    @Override
    public void proximal(double[] v, double step, double[] z) {
      double[] ignored = Arrays.stream(entries).mapToDouble(i -> v[i]).toArray();
      Arrays.stream(entries).forEach(i -> v[i] = 0);
      inner.proximal(v, step, z);
      for (int k = 0; k < entries.length; k++) {
        v[entries[k]] = ignored[k];
        z[entries[k]] = ignored[k];
      }
    }

    @Override
    public double squareWeight(double size) {
      return inner.squareWeight(size);
    }
  }
}
