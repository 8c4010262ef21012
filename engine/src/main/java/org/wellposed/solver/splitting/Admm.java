package org.wellposed.solver.splitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.ConjugateGradients.Inverse;
import org.wellposed.linalg.Progress;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.LeastSquares;
import org.wellposed.objective.Misfit;
import org.wellposed.objective.Objective;
import org.wellposed.objective.Scales;
import org.wellposed.objective.Term;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Identity;
import org.wellposed.operator.RowScaled;
import org.wellposed.signal.Statistics;
import org.wellposed.solver.Perturbations;
import org.wellposed.solver.normal.DiagonalApproximation;
import org.wellposed.solver.normal.NormalEquations.Point;
import org.wellposed.solver.normal.NormalEquations.Weight;
import org.wellposed.solver.normal.Preconditioner;

/**
 * Minimizes any objective by the alternating direction method of multipliers, with over-relaxation
 * and residual balancing (Boyd et al., 2011, sections 3.3 and 3.4). The misfit is split off too,
 * unless it is least squares whose weights do no harm to the linear step.
 */
final class Admm extends Splitting {
  private static final double RELAXATION = 1.7;
  private static final int STEPS_A_CHECK = 10;
  private static final int MOST_INNER_STEPS = 300;
  private static final int MOST_PROBES = 4;

  /** A violation above this is worth a warning. */
  private static final double DOUBTFUL = 1e-2;

  /** A denoiser that has gained nothing in so many steps has no fixed point to reach. */
  private static final int PATIENCE = 100;

  private final Objective given;
  private final @Nullable SplitVariable model;
  private final double meanSquaredWeight;
  private final double leastForce;
  private final boolean convex;

  /** K'W'W g, or where the misfit is split off, scratch space. */
  private final double[] fromData;

  private final double[] right;
  private final double[] scratch;
  private double alpha;
  private double[] usual = {};
  private List<Weight> weights = List.of();
  private Inverse inverse = (descent, result) -> {};
  private @Nullable Perturbations<Admm> perturbations;
  private double perturbation;

  Admm(Objective given, Scales scales) {
    this(given, Embedding.of(given), scales);
  }

  private Admm(Objective given, Objective objective, Scales scales) {
    super(
        objective,
        splitsMisfit(objective) ? objective.kernel() : objective.weightedKernel(),
        scales,
        Preconditioner.Reach.BANDS);
    this.given = given;
    Term misfit = new Term(1, objective.kernel(), objective.misfit());
    model = splitsMisfit(objective) ? new SplitVariable(misfit, scales) : null;
    meanSquaredWeight = model == null ? 1 : objective.misfit().squareWeight(scales.contrast());
    convex = splits.stream().allMatch(split -> split.adapts);
    fromData = operators.get(0).adjointTimes(model == null ? data : objective.misfit().weigh(data));
    leastForce = Math.max(Double.MIN_NORMAL, 1e-7 * Vectors.norm(fromData));
    right = new double[x.length];
    scratch = new double[x.length];
  }

  private static boolean splitsMisfit(Objective objective) {
    return !(objective.misfit() instanceof LeastSquares)
        || (objective.grid().rows() > 1
            && objective.kernel() instanceof Convolution blur
            && blur.hasExactModes()
            && objective.weightedKernel() instanceof RowScaled weighted
            && !weighted.isUniform());
  }

  @Override
  double kernelScale() {
    return meanSquaredWeight;
  }

  @Override
  Minimum minimize(double newAlpha, boolean roughly) {
    begin(newAlpha);
    // Small problems can afford many more steps.
    double tight = Math.min(1e-3, Math.max(1e-7, 1e-3 * Math.pow(x.length / 65536.0, 1.5)));
    double goal = roughly ? Math.min(DOUBTFUL, Math.max(1e-3, 30 * tight)) : tight;
    int most = Math.max(2000, Math.min(20_000, 20_000_000 / x.length));
    double violation = Double.POSITIVE_INFINITY;
    double least = violation;
    int taken = 0;
    for (int wait = STEPS_A_CHECK, balanced = 0, gained = 0;
        violation > goal && taken < most && (convex || taken < gained + PATIENCE); ) {
      for (int i = 0; i < STEPS_A_CHECK; i++, taken++) {
        Progress.report("minimizing", Double.NaN);
        step();
      }
      double dual = dualResidual();
      double[] primal = splits.stream().mapToDouble(this::primalResidual).toArray();
      violation = Math.max(Math.max(dual, modelResidual()), Vectors.maxAbs(primal));
      gained = violation < 0.9 * least ? taken : gained;
      least = gained == taken ? violation : least;
      // Ever rarer changes cannot keep the method from converging.
      if (violation > goal && taken >= balanced + wait && balance(primal, dual)) {
        balanced = taken;
        wait += wait / 4;
      }
    }
    return minimum(taken, violation, violation <= DOUBTFUL);
  }

  /** The solution for a very different alpha is a worse start than none. */
  private void begin(double newAlpha) {
    double[] before = usual;
    usual = usualScales(meanSquaredWeight, newAlpha);
    boolean near = before.length > 0 && newAlpha <= 100 * alpha && alpha <= 100 * newAlpha;
    alpha = newAlpha;
    if (!near) {
      Arrays.fill(x, scales.level());
      Stream.concat(splits.stream(), Stream.ofNullable(model)).forEach(split -> split.reset(x));
    }
    for (int i = first; i < usual.length; i++) {
      SplitVariable split = splits.get(i - first);
      split.strength = alpha * split.weight;
      split.rho = near ? split.rho * (usual[i] / before[i]) : usual[i];
    }
    refactor();
  }

  /** Brings each primal residual nearer to the dual one, and says whether any rho has changed. */
  private boolean balance(double[] primal, double dual) {
    boolean changed = false;
    for (int j = 0; j < primal.length; j++) {
      SplitVariable split = splits.get(j);
      double wanted = split.rho * (primal[j] > 3 * dual ? 2 : 3 * primal[j] < dual ? 0.5 : 1);
      double least = usual[first + j] * (split.operator instanceof Identity ? 1e-3 : 0.2);
      if (split.adapts
          && wanted != split.rho
          && wanted >= least
          && wanted <= 1e7 * usual[first + j]) {
        split.setRho(wanted);
        changed = true;
      }
    }
    if (changed) {
      refactor();
    }
    return changed;
  }

  /** The misfit's rho is the geometric mean of the kernel's scale and that of the others. */
  private void refactor() {
    if (model != null) {
      DiagonalApproximation diagonal = preconditioner.diagonal();
      double others = Statistics.mean(diagonal.hessian(scales(0, alpha, split -> split.rho))) / 4;
      double share = Math.sqrt(others / (meanSquaredWeight * diagonal.greatest(0)));
      model.setRho(meanSquaredWeight * Math.max(1e-6, Math.min(1, share)));
    }
    weights = Weight.of(scales(model == null ? 1 : model.rho, alpha, split -> split.rho));
    inverse = preconditioner.at(weights);
  }

  private void step() {
    if (preconditioner.isExact(weights) && !splits.isEmpty()) {
      solveDirectly();
    } else {
      solveIteratively();
    }
    for (SplitVariable split :
        model == null ? splits : Stream.concat(splits.stream(), Stream.of(model)).toList()) {
      split.operator.apply(x, split.image);
      split.update(convex ? RELAXATION : 1);
    }
  }

  private void solveDirectly() {
    if (model != null) {
      model.operator.applyAdjoint(model.target(), fromData);
    }
    for (int j = 0; j < splits.size(); j++) {
      SplitVariable split = splits.get(j);
      split.operator.applyAdjoint(split.target(), j == 0 ? right : scratch);
      Vectors.addScaled(right, 1, j == 0 ? fromData : scratch);
    }
    inverse.apply(right, x);
  }

  /** A few steps from the last point are enough, since the right side has changed little. */
  private void solveIteratively() {
    double[] target = model == null ? data : Vectors.minus(model.z, model.u);
    Point point = exact().at(x, target);
    for (int j = 0; j < splits.size(); j++) {
      Vectors.addScaled(
          point.residuals().get(first + j), 1 / splits.get(j).rho, splits.get(j).target());
    }
    exact()
        .improve(
            point, weights, inverse, run -> 100 * run.promise() / run.gained(), MOST_INNER_STEPS);
  }

  /**
   * |A f - z|, over the size of z; where z is f itself, over a tenth of the solution's contrast.
   */
  private double primalResidual(SplitVariable split) {
    double typical = scales.contrast() * Math.sqrt(x.length);
    double size =
        split.operator instanceof Identity
            ? 0.1 * typical
            : Math.max(Vectors.norm(split.z), 5e-3 * split.size * Math.sqrt(x.length));
    return Vectors.norm(Vectors.minus(split.image, split.z)) / size;
  }

  /**
   * |K f - z| over the residual. Only least squares has a gradient that can be trusted at K f,
   * which may lie just beyond a wall of another misfit.
   */
  private double modelResidual() {
    if (model == null || objective.misfit() instanceof LeastSquares) {
      return 0;
    }
    Misfit misfit = objective.misfit();
    double gap = Vectors.norm(misfit.weigh(Vectors.minus(model.image, model.z)));
    return gap
        / Math.max(
            Vectors.norm(misfit.residual(model.z)), 1e-7 * Vectors.norm(data) + Double.MIN_NORMAL);
  }

  /** How far the penalty and the multipliers are from balancing the misfit's gradient. */
  private double dualResidual() {
    Arrays.fill(right, 0);
    if (first > 1) {
      Vectors.addScaled(right, alpha, operators.get(1).adjointTimes(operators.get(1).times(x)));
    }
    for (SplitVariable split : splits) {
      split.operator.applyAdjoint(split.u, scratch);
      Vectors.addScaled(right, split.rho, scratch);
    }
    double scale = Math.max(Vectors.norm(right), leastForce);
    if (model == null || objective.misfit() instanceof LeastSquares) {
      Vectors.addScaled(right, -1, objective.descent(x));
    } else {
      Vectors.addScaled(right, model.rho, model.operator.adjointTimes(model.u));
    }
    return Vectors.norm(right) / scale;
  }

  @Override
  double freedom(double atAlpha, double[] residual) {
    double size = Perturbations.belowNoise(given, Vectors.norm(residual));
    if (perturbations == null || perturbation > 3 * size) {
      perturbation = size;
      perturbations =
          new Perturbations<>(given, MOST_PROBES, size, other -> new Admm(other, scales));
    }
    return perturbations.freedom(residual, other -> other.minimize(atAlpha, true).values());
  }

  @Override
  Optional<double[]> standardError(double atAlpha) {
    return Optional.empty();
  }

  @Override
  public String toString() {
    return "alternating directions";
  }
}
