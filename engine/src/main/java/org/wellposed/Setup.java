package org.wellposed;

import static org.wellposed.linalg.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wellposed.kernel.DiscreteKernel;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Box;
import org.wellposed.objective.LeastSquares;
import org.wellposed.objective.Objective;
import org.wellposed.objective.Term;
import org.wellposed.rule.Rule;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Constraint;

/**
 * Translates between a problem's signals and the solvers' vectors. Those hold one channel after the
 * other, include the kernel's margin, and are measured from the prior.
 */
final class Setup {
  /** Of a channel's size: what even the leanest way of solving needs. */
  private static final int VECTORS = 20;

  final Settings settings;
  final Workspace workspace;
  final Measurement measurement;
  final DiscreteKernel kernel;
  final List<Warning> warnings = new ArrayList<>();

  /** The prior with its margin. */
  private final @Nullable Signal prior;

  Setup(Settings settings, Workspace workspace) {
    settings.requireAllUsed();
    this.settings = settings;
    this.workspace = workspace;
    measurement = Measurement.of(settings, workspace);
    kernel = measurement.kernel();
    Memory.require(
        (double) VECTORS * unknowns().size() * channels(),
        "Solving for " + unknowns(),
        "Use fewer points.");
    warnings.addAll(workspace.shared(kernel::warnings, DiscreteKernel.class, kernel));
    warnings.addAll(settings.noiseOrDefault().warnings());
    if (settings.prior == null) {
      prior = null;
    } else {
      prior = kernel.margin().extend(settings.prior.on(kernel.grid(), "prior"));
      Measurement.requireChannels("prior", prior, channels());
      Measurement.requireModerate("prior", prior);
    }
  }

  int channels() {
    return measurement.data().channels();
  }

  /** One channel's unknowns, margin included. */
  Grid unknowns() {
    return kernel.margin().around(kernel.grid());
  }

  /** One objective for each channel. */
  List<Objective> objectives(List<Term> terms) {
    return IntStream.range(0, channels()).mapToObj(c -> objective(c, terms)).toList();
  }

  private Objective objective(int channel, List<Term> terms) {
    double[] data = plane(measurement.data(), channel);
    double[] weights = measurement.weights() == null ? null : plane(measurement.weights(), channel);
    double[] origin = prior == null ? null : plane(prior, channel);
    return new Objective(
        unknowns(),
        measurement.data().grid(),
        kernel.operator(),
        new LeastSquares(
            origin == null ? data : Vectors.minus(data, kernel.operator().times(origin)), weights),
        terms,
        box(origin));
  }

  private @Nullable Box box(double @Nullable [] origin) {
    Constraint constraint = settings.constraint;
    if (constraint == null) {
      return null;
    }
    int n = unknowns().size();
    return new Box(
        Vectors.of(n, i -> constraint.lower() - (origin == null ? 0 : origin[i])),
        Vectors.of(n, i -> constraint.upper() - (origin == null ? 0 : origin[i])));
  }

  /** A channel, not to be changed; a grey signal serves every channel. */
  private static double[] plane(Signal signal, int channel) {
    return signal.channels() == 1 ? signal.array() : signal.channel(channel);
  }

  /** The rule, which learns of the truth if it is the oracle. */
  Rule informed(Rule rule) {
    Signal truth = measurement.truth();
    if (truth == null || rule.basis() != Rule.Basis.TRUTH) {
      return rule;
    }
    double size = Vectors.norm(truth.array());
    return rule.knowing(
        solution -> Vectors.norm(solution.minus(truth).array()) / (size > 0 ? size : 1));
  }

  /** The solution that a solver's vector stands for. */
  Signal solution(double[] values) {
    return cropped(withPrior(values)).withBitDepth(measurement.data().bitDepth());
  }

  /** The solver's vector for one channel of a solution, margin included. */
  double[] withoutPrior(int channel, double[] plane) {
    return prior == null ? plane : Vectors.minus(plane, plane(prior, channel));
  }

  /** K times the channels of a solution. */
  Signal fit(List<double[]> planes) {
    return Signal.ofChannels(
        measurement.data().grid(), planes.stream().map(kernel.operator()::times).toList());
  }

  /** The channels of a solver's vector with the prior added back, margin included. */
  List<double[]> withPrior(double[] values) {
    require(
        Double.isFinite(Vectors.maxAbs(values)),
        "alpha: the solution is too large for floating point. Use a larger alpha, or other units.");
    List<double[]> planes = planes(values);
    Constraint constraint = settings.constraint;
    if (prior == null) {
      return planes;
    }
    // Adding the prior back may round a value that is on its bound to just beyond it.
    double lower = constraint == null ? Double.NEGATIVE_INFINITY : constraint.lower();
    double upper = constraint == null ? Double.POSITIVE_INFINITY : constraint.upper();
    List<double[]> shifted = new ArrayList<>();
    for (double[] plane : planes) {
      double[] origin = plane(prior, shifted.size());
      shifted.add(
          Vectors.of(plane.length, i -> Math.min(upper, Math.max(lower, plane[i] + origin[i]))));
    }
    return shifted;
  }

  /** A vector cut into its channels. */
  List<double[]> planes(double[] values) {
    int size = values.length / channels();
    return channels() == 1
        ? List.of(values)
        : IntStream.range(0, channels())
            .mapToObj(c -> Arrays.copyOfRange(values, c * size, (c + 1) * size))
            .toList();
  }

  Signal cropped(List<double[]> planes) {
    Grid grid = kernel.grid();
    return Signal.ofChannels(
        grid, planes.stream().map(plane -> kernel.margin().crop(plane, grid)).toList());
  }
}
