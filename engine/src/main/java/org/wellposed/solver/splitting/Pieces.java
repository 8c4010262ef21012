package org.wellposed.solver.splitting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.wellposed.objective.Box;
import org.wellposed.objective.L1Norm;
import org.wellposed.objective.UserProximal;
import org.wellposed.operator.Difference;
import org.wellposed.operator.DividedDifference;
import org.wellposed.operator.Identity;
import org.wellposed.operator.Operator;

/**
 * A solution with the zeros, bounds and flat runs that its split variables have found. The
 * iteration's own point has them only to within its tolerance.
 *
 * @param free the number of values or flat runs that nothing holds, if all the splits are of those
 *     kinds. Without squares, these are the degrees of freedom (Tibshirani and Taylor, 2012)
 */
record Pieces(double[] values, OptionalInt free) {
  static Pieces of(double[] x, List<SplitVariable> splits) {
    int n = x.length;
    double[] f = x.clone();
    BitSet held = new BitSet();
    BitSet joined = new BitSet();
    boolean counted = true;
    for (SplitVariable split : splits) {
      boolean magnitudes = split.functional instanceof L1Norm;
      if (split.functional instanceof Box box) {
        for (int i = 0; i < n; i++) {
          f[i] = split.u[i] != 0 ? split.z[i] : box.clamp(i, f[i]);
          held.set(i, held.get(i) || split.u[i] != 0);
        }
      } else if (magnitudes && split.operator instanceof Identity) {
        IntStream.range(0, n).filter(i -> split.z[i] == 0).forEach(held::set);
        held.stream().forEach(i -> f[i] = 0);
      } else if (magnitudes && takesSteps(split.operator)) {
        IntStream.range(0, n - 1).filter(i -> split.z[i] == 0).forEach(joined::set);
      } else {
        // A user's map may promise properties that only its own result has.
        if (split.functional instanceof UserProximal) {
          Arrays.setAll(f, i -> held.get(i) ? f[i] : split.z[i]);
        }
        counted = false;
      }
    }
    int free = 0;
    for (int from = 0, to; from < n; from = to) {
      to = joined.nextClearBit(from) + 1;
      int anchor = held.get(from, to).nextSetBit(0);
      free += anchor < 0 ? 1 : 0;
      if (to > from + 1) {
        Arrays.fill(
            f,
            from,
            to,
            anchor < 0 ? Arrays.stream(f, from, to).sum() / (to - from) : f[from + anchor]);
      }
    }
    if (!splits.isEmpty() && splits.get(splits.size() - 1).functional instanceof Box box) {
      Arrays.setAll(f, i -> box.clamp(i, f[i]));
    }
    return new Pieces(f, counted ? OptionalInt.of(free) : OptionalInt.empty());
  }

  /** Whether row i is a multiple of the step from value i to the next. */
  private static boolean takesSteps(Operator a) {
    return a.equals(new Difference(1, a.columns(), 1))
        || a.equals(new Difference(a.columns(), 1, 1))
        || (a instanceof DividedDifference divided && divided.order() == 1);
  }
}
