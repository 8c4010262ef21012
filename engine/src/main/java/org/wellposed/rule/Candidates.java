package org.wellposed.rule;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Parallel;
import org.wellposed.linalg.Workspace;
import org.wellposed.noise.NoiseModel;
import org.wellposed.objective.Objective;
import org.wellposed.signal.Signal;
import org.wellposed.solver.ChannelFamily;
import org.wellposed.solver.Family;
import org.wellposed.solver.Method;
import org.wellposed.solver.Methods;
import org.wellposed.solver.Plan;

/**
 * The solutions among which a rule chooses, and all else that it may see.
 *
 * @param objective that of the first channel, for its kind
 * @param counted whether a count stands in for alpha
 * @param bounded whether a constraint, or the method itself, keeps the values within bounds
 * @param data the weighted data
 * @param signal what a family's vector stands for
 * @param suggestion what auto takes without a search. A penalty that was learnt from the data would
 *     mislead one, as it already knows the noise that it is to keep out
 */
@Internal
public record Candidates(
    Family family,
    Objective objective,
    boolean counted,
    boolean bounded,
    Signal data,
    NoiseModel noise,
    Function<double[], Signal> signal,
    @Nullable Choice suggestion) {

  /** The solutions of a method, for one objective a channel. */
  public static Candidates of(
      Method method,
      List<Objective> channels,
      Workspace workspace,
      Signal data,
      Function<double[], Signal> signal) {
    Family family =
        method.equals(Methods.tikhonov())
            ? Plan.prepare(channels, workspace)
            : ChannelFamily.of(
                Parallel.map(channels, channel -> method.family(channel, workspace)));
    boolean counted = !method.uses(Method.Option.ALPHA);
    return new Candidates(
        family,
        channels.get(0),
        counted,
        channels.get(0).box() != null || method.keepsNonNegative(),
        data,
        new NoiseModel(channels, () -> Plan.linear(family, channels, workspace)),
        signal,
        null);
  }

  /** The solutions of a family with an alpha, whose noise is read from objectives of their own. */
  public static Candidates of(
      Family family,
      List<Objective> channels,
      List<Objective> forNoise,
      Signal data,
      Function<double[], Signal> signal,
      @Nullable Choice suggestion) {
    Supplier<Family> linear =
        () -> Plan.prepare(forNoise.stream().map(Objective::linearized).toList(), new Workspace());
    return new Candidates(
        family,
        channels.get(0),
        false,
        channels.get(0).box() != null,
        data,
        new NoiseModel(forNoise, linear),
        signal,
        suggestion);
  }

  /** The same with the solutions of another family. */
  public Candidates among(Family other) {
    return new Candidates(other, objective, counted, bounded, data, noise, signal, suggestion);
  }

  /** Whether the norms are smooth in alpha, and cheap between two alphas that were tried. */
  public boolean isSmooth() {
    return !counted && family.cost() != Family.Cost.ITERATED;
  }
}
