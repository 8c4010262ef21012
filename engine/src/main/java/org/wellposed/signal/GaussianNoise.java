package org.wellposed.signal;

import java.util.List;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.linalg.Warning.Kind;

record GaussianNoise(double level, int seed) implements Noise {
  @Override
  public Signal addTo(Signal clean) {
    double[] noisy = clean.values();
    double[] draw = new NormalStream(seed).next(noisy.length);
    Vectors.addScaled(noisy, level * Vectors.norm(noisy) / Vectors.norm(draw), draw);
    return clean.withValues(noisy);
  }

  @Override
  public List<Warning> warnings() {
    if (level == 0) {
      return List.of(
          Kind.SLIP.warning(
              "gaussian: a level of 0 adds no noise. Whole-number division makes 1 / 100 zero: write 0.01,"
                  + " or noise = none if you mean it."));
    }
    return level < 1
        ? List.of()
        : List.of(
            Kind.SLIP.warning(
                "gaussian: a level of %s is %s%% of the data, for it is a share and not in per cent. For"
                    + " %s%%, write gaussian(%s).",
                level, 100 * level, level, level / 100));
  }

  @Override
  public String toString() {
    return Checks.message("gaussian(level = %s, seed = %s)", level, seed);
  }
}
