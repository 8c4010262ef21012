package org.wellposed.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Parallel;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Workspace;
import org.wellposed.objective.Box;
import org.wellposed.objective.Objective;
import org.wellposed.solver.direct.ActiveSetFamily;
import org.wellposed.solver.direct.BandReduction;
import org.wellposed.solver.direct.Compressed;
import org.wellposed.solver.direct.DenseGsvd;
import org.wellposed.solver.krylov.KrylovFamily;
import org.wellposed.solver.splitting.SplittingFamily;
import org.wellposed.solver.transform.FastTransform;

/**
 * The solvers, in the order in which they are offered an objective. The last takes every one whose
 * background is projected out; each of the others is a short cut, which scripts/bench/solvers.kts
 * times against it.
 */
@Internal
@SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
public enum Plan {
  TRANSFORM(filtering((objective, shared) -> FastTransform.of(objective)), objective -> true),
  BAND(
      filtering((o, shared) -> Compressed.of(o, shared, BandReduction::of)),
      o ->
          o.grid().size() > Sizes.SMALL
              && o.kernel().isDense()
              && Memory.fits(4.0 * o.kernel().rows() * o.grid().size())),
  GSVD(
      filtering((o, shared) -> Optional.of(factorized(o, shared))),
      o -> isStored(o, Sizes.BEARABLE)),
  KRYLOV(KrylovFamily::of, objective -> true),
  ACTIVE_SET(ActiveSetFamily::stored, objective -> isStored(objective, Sizes.BEARABLE)),
  WORKING_SET(ActiveSetFamily::probed, Plan::isMostlyDark),
  REWEIGHTING(
      Reweighting::of,
      o -> o.background() != null || o.grid().rows() == 1 || isStored(o, Sizes.BEARABLE)),
  INTERIOR_POINT(SplittingFamily::interiorPoint, objective -> true),
  AUGMENTED_LAGRANGIAN(SplittingFamily::augmentedLagrangian, objective -> true),
  ADMM(SplittingFamily::admm, objective -> true);

  /** Numbers of unknowns. */
  private static final class Sizes {
    /** Up to here, a factorization is about as quick as anything else. */
    static final int SMALL = 600;

    /** Up to here it is bearable, and serves where no structure does. */
    static final int BEARABLE = 6000;
  }

  private final Solver solver;
  private final Predicate<Objective> pays;

  Plan(Solver solver, Predicate<Objective> pays) {
    this.solver = solver;
    this.pays = pays;
  }

  /** This entry's solver, which takes objectives of its kind whether or not that pays. */
  public Solver solver() {
    return solver;
  }

  /** The minimizers, by the first solver that takes the objective and pays at its size. */
  public static Family prepare(Objective objective, Workspace workspace) {
    for (Plan entry : values()) {
      Optional<Family> family =
          entry.pays.test(objective)
              ? entry.solver.prepare(objective, workspace)
              : Optional.empty();
      if (family.isPresent()) {
        return family.get();
      }
    }
    throw new AssertionError("The last solver takes every objective.");
  }

  /** The minimizers of several channels, from one product for all if they share a factorization. */
  public static Family prepare(List<Objective> channels, Workspace workspace) {
    return shareFactorization(channels)
        ? new FilterFamily(DenseGsvd.of(channels, workspace))
        : ChannelFamily.of(Parallel.map(channels, channel -> prepare(channel, workspace)));
  }

  private static boolean shareFactorization(List<Objective> channels) {
    Objective first = channels.get(0);
    return channels.size() > 1
        && first.isQuadratic()
        && canFactorize(
            first,
            first.kernel().isDense() ? Sizes.BEARABLE : Math.min(Sizes.BEARABLE, channels.size()))
        && channels.stream()
            .allMatch(
                c ->
                    c.box() == null
                        && c.terms().equals(first.terms())
                        && c.weightedKernel().equals(first.weightedKernel()));
  }

  /** The family of the channels' linearized problem, which their own family may have at hand. */
  public static Family linear(Family family, List<Objective> channels, Workspace workspace) {
    if (family instanceof Family.Linearized known) {
      return known.linear();
    }
    List<Objective> squared = channels.stream().map(Objective::linearized).toList();
    if (shareFactorization(squared) || !(family instanceof ChannelFamily each)) {
      return prepare(squared, workspace);
    }
    List<Integer> indices = IntStream.range(0, channels.size()).boxed().toList();
    return ChannelFamily.of(
        Parallel.map(
            indices, c -> linear(each.channels().get(c), List.of(channels.get(c)), workspace)));
  }

  /** All the singular values and vectors, for a method that filters them. */
  static Diagonalization diagonalize(String method, Objective objective, Workspace workspace) {
    Checks.require(
        objective.isQuadratic(),
        "penalty: %s filters singular values, which only a quadratic penalty has. Use one, such as"
            + " derivative(1), or method = tikhonov.",
        method);
    return FastTransform.of(objective)
        .orElseGet(
            () -> {
              Checks.require(
                  canFactorize(objective, Sizes.BEARABLE),
                  "method: %s would have to factorize a matrix of %s x %s, which is too large. Use"
                      + " tikhonov or an iteration such as cgls, which need no matrix.",
                  method,
                  objective.kernel().rows(),
                  objective.kernel().columns());
              return factorized(objective, workspace);
            });
  }

  private static Diagonalization factorized(Objective objective, Workspace workspace) {
    return Compressed.of(objective, workspace, (o, shared) -> Optional.of(DenseGsvd.of(o, shared)))
        .orElseThrow();
  }

  private static Solver filtering(BiFunction<Objective, Workspace, Optional<Diagonalization>> way) {
    return (objective, shared) ->
        objective.isLinear()
            ? way.apply(objective, shared).map(FilterFamily::new)
            : Optional.empty();
  }

  /** Whether the problem is small, or its kernel a stored matrix of no more columns than these. */
  private static boolean isStored(Objective objective, int most) {
    return canFactorize(objective, objective.kernel().isDense() ? most : Sizes.SMALL);
  }

  /** Whether it is a bounded image whose data lie, in effect, in a few of its pixels. */
  private static boolean isMostlyDark(Objective objective) {
    Box box = objective.box();
    if (box == null || objective.grid().rows() == 1 || box.isInside(0, 0)) {
      return false;
    }
    double[] data = objective.misfit().data();
    double bright = Math.pow(Arrays.stream(data).map(Math::abs).sum() / Vectors.norm(data), 2);
    return bright < Math.min(data.length / 3, 2 * Sizes.BEARABLE);
  }

  private static boolean canFactorize(Objective objective, int mostUnknowns) {
    int n = objective.kernel().columns();
    double rows = objective.terms().stream().mapToDouble(term -> term.operator().rows()).sum();
    return n <= mostUnknowns && Memory.fits(8 * (rows + objective.kernel().rows()) * n);
  }
}
