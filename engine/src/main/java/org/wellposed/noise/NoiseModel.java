package org.wellposed.noise;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Lazy;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Objective;
import org.wellposed.solver.Family;

/**
 * What the data say of their own noise. Each part is estimated once, when it is first asked for.
 */
@Internal
public final class NoiseModel {
  private final List<Objective> channels;
  private final Lazy<Family> linear;
  private final Lazy<NoiseEstimate> estimate;

  /** For one objective a channel, with the means to get their linearized family. */
  public NoiseModel(List<Objective> channels, Supplier<Family> linear) {
    this.channels = channels;
    this.linear = new Lazy<>(linear);
    estimate = new Lazy<>(() -> NoiseEstimate.of(linear(), observations()));
  }

  /** The number of data values that are not masked. */
  public int observations() {
    return channels.stream().mapToInt(Objective::observations).sum();
  }

  /** The family of the linearized problem, which separates the noise from the signal. */
  public Family linear() {
    return linear.get();
  }

  /** The noise as that family's residual shows it. */
  public NoiseEstimate estimate() {
    return estimate.get();
  }

  /** The noise as a blurred image's spectrum shows it, where it does. */
  public Optional<BlurNoise> underBlur() {
    List<BlurNoise> each =
        channels.stream().flatMap(channel -> BlurNoise.of(channel).stream()).toList();
    if (each.size() < channels.size()) {
      return Optional.empty();
    }
    double norm = Vectors.norm(each.stream().mapToDouble(BlurNoise::deviation).toArray());
    return Optional.of(
        new BlurNoise(
            norm / Math.sqrt(each.size()),
            each.get(0).alpha(),
            each.stream().allMatch(BlurNoise::isWhite)));
  }
}
