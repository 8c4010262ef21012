package org.wellposed;

import static org.wellposed.linalg.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wellposed.kernel.DiscreteKernel;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Box;
import org.wellposed.objective.LeastSquares;
import org.wellposed.objective.Misfit;
import org.wellposed.objective.Objective;
import org.wellposed.objective.PoissonDeviance;
import org.wellposed.objective.Term;
import org.wellposed.penalty.Penalty;
import org.wellposed.rule.Rule;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Constraint;

/**
 * Translates between a problem's signals and the solvers' vectors. Those hold one channel after the
 * other, include the kernel's margin, and are measured from the prior. Each channel is one
 * objective, or one for each of its rows if the kernel takes them one by one.
 */
final class Setup {
  /** Of a channel's size: what even the leanest way of solving needs. */
  private static final int VECTORS = 20;

  final Settings settings;
  final Workspace workspace;
  final Measurement measurement;
  final Pilot pilot;

  /** The data and weights of the squares that stand for the misfit. */
  final Measurement working;

  final DiscreteKernel kernel;

  /** The kernel of one objective. */
  final DiscreteKernel part;

  final @Nullable FreeTerms freeTerms;
  final List<Warning> warnings = new ArrayList<>();

  /** The prior with its margin. */
  private final @Nullable Signal prior;

  final @Nullable Signal knownBackground;

  /** Without a pilot, it takes the first. */
  Setup(Settings settings, Workspace workspace, Measurement measurement, @Nullable Pilot pilot) {
    this.settings = settings;
    this.workspace = workspace;
    this.measurement = measurement;
    kernel = measurement.kernel();
    part = kernel.row().orElse(kernel);
    Memory.require(
        (double) VECTORS * unknowns().size() * channels(),
        "Solving for " + unknowns(),
        "Use fewer points.");
    this.pilot = pilot != null ? pilot : Pilot.first(settings.misfitOrDefault(), measurement);
    working =
        maximizesLikelihood()
            ? measurement
            : this.pilot.working(settings.misfitOrDefault(), measurement);
    warnings.addAll(workspace.shared(kernel::warnings, DiscreteKernel.class, kernel));
    warnings.addAll(settings.noiseOrDefault().warnings());
    if (settings.prior == null) {
      prior = null;
    } else {
      prior = kernel.margin().extend(settings.prior.on(kernel.grid(), "prior"));
      Measurement.requireChannels("prior", prior, channels());
      Measurement.requireModerate("prior", prior);
    }
    Background background = settings.background;
    knownBackground =
        background == null ? null : background.knownIn(measurement.data()).orElse(null);
    freeTerms =
        background != null && background.isFitted()
            ? FreeTerms.of(background, partDataGrid())
            : null;
  }

  static Setup of(Settings settings, Workspace workspace) {
    settings.requireAllUsed();
    Setup first = new Setup(settings, workspace, Measurement.of(settings, workspace), null);
    return settings.misfitOrDefault() == MisfitKind.LEAST_SQUARES || first.maximizesLikelihood()
        ? first
        : Pilot.settle(first);
  }

  /** The same with the squares around another pilot. */
  Setup under(Pilot other) {
    return new Setup(settings, workspace, measurement, other);
  }

  /** Whether the method raises the likelihood of counts by itself, and needs no squares for it. */
  private boolean maximizesLikelihood() {
    return settings.methodOrDefault().keepsNonNegative() && settings.misfit != MisfitKind.ROBUST;
  }

  int channels() {
    return measurement.data().channels();
  }

  /** The number of objectives in a channel. */
  private int rows() {
    return kernel.row().isPresent() ? kernel.grid().rows() : 1;
  }

  /** One channel's unknowns, margin included. */
  Grid unknowns() {
    return kernel.margin().around(kernel.grid());
  }

  private Grid partDataGrid() {
    return kernel.row().isPresent()
        ? measurement.data().grid().across()
        : measurement.data().grid();
  }

  /** The objectives that rules and methods work on, given each one's penalty. */
  List<Objective> objectives(IntFunction<List<Term>> terms) {
    double variance =
        settings.misfit == MisfitKind.POISSON && !maximizesLikelihood()
            ? measurement.countVariance(working)
            : 0;
    boolean counts = settings.methodOrDefault().keepsNonNegative() && knownBackground != null;
    return objectives(
        working,
        terms,
        (data, weights, offset) ->
            counts
                ? PoissonDeviance.of(data, weights, offset.get())
                : new LeastSquares(
                    prior == null && knownBackground == null
                        ? data
                        : Vectors.minus(data, offset.get()),
                    weights,
                    variance));
  }

  /** The same under a penalty that learns nothing from a first reconstruction. */
  List<Objective> plainObjectives(Penalty penalty) {
    PenaltyBuilder builder = new PenaltyBuilder(this, false);
    return objectives(k -> builder.of(penalty, k).terms());
  }

  /** Those with the misfit itself, if it is not least squares. */
  List<Objective> exactObjectives(IntFunction<List<Term>> terms) {
    return objectives(
        pilot.exact(measurement),
        terms,
        (data, weights, offset) ->
            pilot.misfit(settings.misfitOrDefault(), data, weights, offset.get()));
  }

  private interface Misfits {
    /** The offset is what the known background and the prior explain of the data. */
    Misfit of(double[] data, double @Nullable [] weights, Supplier<double[]> offset);
  }

  private List<Objective> objectives(
      Measurement from, IntFunction<List<Term>> terms, Misfits misfits) {
    List<double[]> data = parts(from.data());
    List<double[]> weights = from.weights() == null ? null : parts(from.weights());
    List<double[]> origins = prior == null ? null : parts(prior);
    List<double[]> known = knownBackground == null ? null : parts(knownBackground);
    Grid grid = part.margin().around(part.grid());
    List<Objective> all = new ArrayList<>();
    for (int k = 0; k < data.size(); k++) {
      double[] origin = origins == null ? null : origins.get(k);
      double[] background = known == null ? null : known.get(k);
      Misfit misfit =
          misfits.of(
              data.get(k),
              weights == null ? null : weights.get(k),
              () -> offset(origin, background));
      Objective whole =
          new Objective(
              grid,
              partDataGrid(),
              part.operator(),
              misfit,
              terms.apply(k),
              box(grid.size(), origin),
              freeTerms == null ? null : freeTerms.rows());
      if (freeTerms != null && !whole.terms().isEmpty() && (k == 0 || weights != null)) {
        freeTerms.requireDetermined(whole, settings.penaltyOrDefault());
        if (freeTerms.tradeWithLevel(whole)) {
          warnings.add(
              Kind.UNDECIDED.warning(
                  "background: the kernel turns a constant solution into one of its terms, so only the penalty divides the data's level between the two. If the solution is zero in places, set constraint = nonNegative."));
        }
      }
      all.add(misfit instanceof LeastSquares squares ? whole.projected(squares) : whole);
    }
    return all;
  }

  private double[] offset(double @Nullable [] origin, double @Nullable [] background) {
    double[] offset =
        origin == null ? new double[part.operator().rows()] : part.operator().times(origin);
    return background == null ? offset : Vectors.plus(offset, background);
  }

  private @Nullable Box box(int n, double @Nullable [] origin) {
    Constraint constraint = settings.constraint;
    if (constraint == null) {
      return null;
    }
    return new Box(
        Vectors.of(n, i -> constraint.lower() - (origin == null ? 0 : origin[i])),
        Vectors.of(n, i -> constraint.upper() - (origin == null ? 0 : origin[i])));
  }

  /** A signal's values for each objective, not to be changed. */
  List<double[]> parts(Signal signal) {
    return IntStream.range(0, channels())
        .mapToObj(c -> cut(plane(signal, c), rows()))
        .flatMap(List::stream)
        .toList();
  }

  /** A channel, not to be changed; a grey signal serves every channel. */
  private static double[] plane(Signal signal, int channel) {
    return signal.channels() == 1 ? signal.array() : signal.channel(channel);
  }

  /** A vector in so many equal pieces. */
  static List<double[]> cut(double[] values, int count) {
    int size = values.length / count;
    return count == 1
        ? List.of(values)
        : IntStream.range(0, count)
            .mapToObj(c -> Arrays.copyOfRange(values, c * size, (c + 1) * size))
            .toList();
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

  /** The solver's vector for the channels of a solution, margin included. */
  double[] withoutPrior(List<double[]> planes) {
    double[] values = Vectors.concat(planes);
    return prior == null ? values : Vectors.minus(values, Vectors.concat(parts(prior)));
  }

  /** Like {@link #withPrior}, with no regard for the constraint. */
  List<double[]> unclamped(double[] values) {
    return planes(prior == null ? values : Vectors.plus(values, Vectors.concat(parts(prior))));
  }

  DataModel model() {
    return new DataModel(this);
  }

  /** The channels of a solver's vector with the prior added back, margin included. */
  List<double[]> withPrior(double[] values) {
    require(
        Double.isFinite(Vectors.maxAbs(values)),
        "alpha: the solution is too large for floating point. Use a larger alpha, or other units.");
    if (prior == null) {
      return planes(values);
    }
    // Adding the prior back may round a value that is on its bound to just beyond it.
    Constraint constraint = settings.constraint;
    double lower = constraint == null ? Double.NEGATIVE_INFINITY : constraint.lower();
    double upper = constraint == null ? Double.POSITIVE_INFINITY : constraint.upper();
    double[] origin = Vectors.concat(parts(prior));
    return planes(
        Vectors.of(values.length, i -> Math.min(upper, Math.max(lower, values[i] + origin[i]))));
  }

  /** A vector cut into its channels. */
  List<double[]> planes(double[] values) {
    return cut(values, channels());
  }

  Signal cropped(List<double[]> planes) {
    Grid grid = kernel.grid();
    return Signal.ofChannels(
        grid, planes.stream().map(plane -> kernel.margin().crop(plane, grid)).toList());
  }
}
