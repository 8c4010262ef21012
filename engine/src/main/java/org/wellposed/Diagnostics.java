package org.wellposed;

import static org.wellposed.linalg.Checks.require;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Operator;
import org.wellposed.rule.Choice;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Family;
import org.wellposed.solver.Range;
import org.wellposed.solver.Spectrum;

/** The numbers behind a solution's diagnostic plots. */
@Internal
public final class Diagnostics {
  private final Prepared prepared;
  private final Family family;
  private final Choice choice;

  Diagnostics(Prepared prepared, Choice choice) {
    this.prepared = prepared;
    this.choice = choice;
    family = prepared.family();
  }

  /**
   * A quantity along the family, from smooth solutions to rough ones.
   *
   * @param parameters the alphas, or the counts of a method that has them
   * @param chosen the index of the solution's own
   */
  public record Trace(String name, double[] parameters, double[] values, int chosen) {}

  /**
   * The (generalized) singular values, largest first, and the data's coefficient for each. Where a
   * large problem's modes are merged, an entry is the root mean square of several.
   *
   * @param indices the number of modes up to each entry
   * @param ratios each coefficient over its singular value
   */
  public record Picard(
      double[] indices, double[] singularValues, double[] coefficients, double[] ratios) {}

  /** The L-curve's x. */
  public Trace residualNorms() {
    return trace("residual norm", alpha -> family.at(alpha).residualNorm());
  }

  /** The L-curve's y. */
  public Trace penaltyNorms() {
    return trace("penalty norm", alpha -> family.at(alpha).penaltyNorm());
  }

  /** What the rule looked at; NaN where that is not defined. */
  public Trace rule() {
    return trace(choice.criterion(), choice.curve());
  }

  private Trace trace(String name, DoubleUnaryOperator curve) {
    require(
        prepared.hasParameter(),
        "%s: returned a signal, which has no alpha to plot a curve over. Return a solution.",
        family.description());
    synchronized (prepared) {
      double[] alphas = alphas();
      double[] values = new double[alphas.length];
      int chosen = 0;
      for (int i = 0; i < alphas.length; i++) {
        Progress.report("tracing a curve", (double) i / alphas.length);
        double value = curve.applyAsDouble(alphas[i]);
        values[i] = Double.isFinite(value) ? value : Double.NaN;
        chosen = alphas[i] == choice.alpha() ? i : chosen;
      }
      double[] parameters =
          prepared.candidates().counted()
              ? Vectors.of(alphas.length, i -> Family.count(alphas[i]))
              : alphas;
      return new Trace(name, parameters, values, chosen);
    }
  }

  /** The family's range, but no farther from the choice than the family can afford to go. */
  private double[] alphas() {
    Range range = family.range();
    boolean cheap = family.cost() == Family.Cost.CLOSED_FORM;
    boolean counted = prepared.candidates().counted();
    double centre = range.clamp(choice.alpha());
    double lower = Math.max(range.lower(), centre * (counted ? 0.1 : cheap ? 1e-10 : 1e-3));
    double upper = Math.min(range.upper(), centre * (cheap || counted ? 1e10 : 1e4));
    DoubleStream grid =
        Arrays.stream(
            upper < 100 * lower && !counted
                ? Grid.geomspace(centre * 1e3, centre * 1e-3, 25)
                : Grid.geomspace(upper, lower, cheap ? 100 : 25));
    return DoubleStream.concat(
            grid.map(alpha -> counted ? 1.0 / Family.count(alpha) : alpha),
            DoubleStream.of(choice.alpha()))
        .map(alpha -> -alpha)
        .distinct()
        .sorted()
        .map(alpha -> -alpha)
        .toArray();
  }

  /** The Picard plot's numbers, for the problem without its constraint. */
  public Picard picard() {
    Optional<Spectrum> known;
    synchronized (prepared) {
      known = Family.spectrum(prepared.candidates().noise().linear());
    }
    require(
        known.isPresent(),
        "plotPicard: needs singular values, which this way of solving (%s) does not compute. Use a"
            + " smaller n, or plotLCurve().",
        family.description());
    Spectrum spectrum = known.orElseThrow();
    double[] gains = spectrum.gains();
    int[] order =
        IntStream.range(0, gains.length)
            .filter(i -> gains[i] > 0 && Double.isFinite(gains[i]) && spectrum.counts()[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -gains[i]))
            .mapToInt(i -> i)
            .toArray();
    double[] indices = Vectors.of(order.length, i -> spectrum.counts()[order[i]]);
    double[] values = Vectors.of(order.length, i -> Math.sqrt(gains[order[i]]));
    double[] coefficients =
        Vectors.of(order.length, i -> Math.sqrt(spectrum.energies()[order[i]] / indices[i]));
    for (int i = 1; i < indices.length; i++) {
      indices[i] += indices[i - 1];
    }
    return new Picard(
        indices, values, coefficients, Vectors.of(order.length, i -> coefficients[i] / values[i]));
  }

  /** For a 1-D problem, the weight between nodes; for many nodes, the mean over blocks of them. */
  public Matrix graphWeights() {
    return GraphPicture.weights(laplacian());
  }

  /** For an image, the sum of each pixel's weights. */
  public Signal graphDegrees() {
    Setup setup = prepared.setup();
    return setup.cropped(List.of(GraphPicture.degrees(laplacian(), setup.unknowns())));
  }

  private Operator laplacian() {
    require(
        prepared.setup().kernel.row().isEmpty(),
        "plotGraph: under eachRow, each row has a graph of its own. Solve one row, and plot that.");
    Operator laplacian = prepared.penalty().laplacian();
    if (laplacian == null) {
      throw new IllegalArgumentException(
          "plotGraph: the penalty "
              + prepared.setup().settings.penaltyOrDefault()
              + " has no graph. Use similarityGraph, adaptiveGraph(), graphLaplacian or laplacian.");
    }
    return laplacian;
  }
}
