package org.wellposed.guide;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.wellposed.graph.BalancedLaplacian;
import org.wellposed.graph.PatchGraph;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Objective;
import org.wellposed.objective.Term;
import org.wellposed.penalty.Regularizer;
import org.wellposed.rule.Candidates;
import org.wellposed.rule.Choice;
import org.wellposed.rule.Rules;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;
import org.wellposed.signal.Statistics;
import org.wellposed.solver.ChannelFamily;
import org.wellposed.solver.Family;
import org.wellposed.solver.Fit;
import org.wellposed.solver.Methods;
import org.wellposed.solver.Range;
import org.wellposed.solver.splitting.SplittingFamily;

/**
 * An image's first reconstruction, under total variation and auto, and the {@link PatchGraph} that
 * is built on it. It reads neither the user's rule nor the truth.
 */
@Internal
public final class PatchGuide {
  /** The scale of likeness, over a geometric mean of the noise and the guide's usual step. */
  private static final double LIKENESS = 3;

  /** The noise's share in that mean. */
  private static final double NOISE_POWER = 0.3;

  /** What the guide pays under auto, as a share of what it paid for its total variation. */
  private static final double SHARE = 0.56;

  /** Vectors of one channel's size: for the graph, and for each channel's solver. */
  private static final int GRAPH_VECTORS = 20;

  private static final int CHANNEL_VECTORS = 45;

  /** How far a search may go from the suggested alpha, as a factor. */
  private static final double REACH = 300;

  /** One channel's first reconstruction. */
  private record Plane(
      double[] values,
      double variation,
      double residualNorm,
      double alpha,
      List<Warning> warnings) {}

  private final List<Objective> channels;
  private final List<Plane> planes;
  private final Regularizer penalty;

  /** Solves one objective a channel, each under total variation. */
  public PatchGuide(List<Objective> channels) {
    Grid grid = channels.get(0).grid();
    Memory.require(
        (double) grid.size() * (GRAPH_VECTORS + CHANNEL_VECTORS * channels.size()),
        "adaptiveGraph() on " + grid + " in " + channels.size() + " channel(s)",
        "Crop the image, or use penalty = laplacian(neumann).");
    this.channels = channels;
    planes = channels.stream().map(PatchGuide::reconstruct).toList();
    PatchGraph graph =
        new PatchGraph(
            grid.rows(), grid.columns(), planes.stream().map(Plane::values).toList(), scale());
    penalty = Regularizer.squared(new BalancedLaplacian(graph), graph.laplacian());
  }

  private static Plane reconstruct(Objective objective) {
    Signal data = Signal.wrap(objective.dataGrid(), 1, objective.weightedData());
    Candidates candidates =
        Candidates.of(
            Methods.tikhonov(),
            List.of(objective),
            new Workspace(),
            data,
            f -> Signal.wrap(objective.grid(), 1, f));
    Choice choice = Rules.auto().choose(candidates);
    Fit fit = candidates.family().at(choice.alpha());
    return new Plane(
        fit.estimate(),
        Math.pow(fit.penaltyNorm(), 2),
        fit.residualNorm(),
        choice.alpha(),
        choice.warnings());
  }

  private double scale() {
    double sum = 0;
    for (int c = 0; c < planes.size(); c++) {
      Objective objective = channels.get(c);
      int n = objective.grid().size();
      double[] flat = objective.weightedKernel().times(Vectors.of(n, i -> 1));
      double noise = planes.get(c).residualNorm / Vectors.norm(flat);
      double[] steps = objective.penaltyOperator().times(planes.get(c).values);
      // The mean of the roots is the step of the flat parts, however high the edges between them.
      double root =
          Statistics.mean(Vectors.of(n, i -> Math.sqrt(Math.hypot(steps[i], steps[n + i]))));
      sum += Math.pow(Math.pow(noise, NOISE_POWER) * Math.pow(root * root, 1 - NOISE_POWER), 2);
    }
    return LIKENESS * Math.sqrt(sum / planes.size());
  }

  /** The graph's balanced Laplacian. */
  public Regularizer penalty() {
    return penalty;
  }

  /**
   * The solutions of objectives whose penalty is a multiple of the graph's, near the guide and the
   * alpha that it suggests. Empty under any other penalty, or if the guide costs nothing.
   */
  public Optional<Candidates> candidates(
      List<Objective> graphed, Signal data, Function<double[], Signal> signal) {
    List<Term> terms = graphed.get(0).terms();
    double paid = planes.stream().mapToDouble(plane -> plane.alpha * plane.variation).sum();
    double cost = planes.stream().mapToDouble(plane -> graphed.get(0).penalty(plane.values)).sum();
    List<Warning> warnings = planes.stream().flatMap(plane -> plane.warnings.stream()).toList();
    double alpha = SHARE * paid / cost;
    if (terms.size() > 1 || !terms.get(0).isQuadratic() || !(alpha > 0 && Double.isFinite(alpha))) {
      return Optional.empty();
    }
    Range range = new Range(alpha / REACH, alpha * REACH);
    Family family =
        ChannelFamily.of(
            IntStream.range(0, planes.size())
                .mapToObj(c -> SplittingFamily.guided(graphed.get(c), planes.get(c).values, range))
                .toList());
    return Optional.of(
        Candidates.of(family, graphed, channels, data, signal, Choice.of(alpha, family, warnings)));
  }
}
