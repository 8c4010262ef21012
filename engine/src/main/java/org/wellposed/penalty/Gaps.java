package org.wellposed.penalty;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Internal;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;

/** Stands in for masked data, whose own values must have no effect on a graph. */
@Internal
public final class Gaps {
  private Gaps() {}

  /** The data with each masked point taking the value of a nearest point that is not masked. */
  public static Signal filled(Signal data, @Nullable Signal weights) {
    if (weights == null) {
      return data;
    }
    Grid grid = data.grid();
    int channels = data.channels();
    double[] values = data.array().clone();
    for (int channel = 0; channel < channels; channel++) {
      int[] source = nearest(grid, weights.channel(Math.min(channel, weights.channels() - 1)));
      for (int i = 0; i < source.length; i++) {
        values[i * channels + channel] = source[i] < 0 ? 0 : values[source[i] * channels + channel];
      }
    }
    return data.withValues(values);
  }

  /** Spreads outward from all unmasked points at once; -1 is left if there are none. */
  private static int[] nearest(Grid grid, double[] weights) {
    int n = grid.size();
    int columns = grid.columns();
    int[] source = IntStream.range(0, n).map(i -> weights[i] == 0 ? -1 : i).toArray();
    int[] queue = new int[n];
    int queued = 0;
    for (int i = 0; i < n; i++) {
      if (source[i] >= 0) {
        queue[queued++] = i;
      }
    }
    for (int next = 0; next < queued && queued < n; next++) {
      int i = queue[next];
      int left = i % columns > 0 ? i - 1 : i;
      int right = (i + 1) % columns > 0 ? i + 1 : i;
      for (int j : new int[] {left, right, i - columns, i + columns}) {
        if (j >= 0 && j < n && source[j] < 0) {
          source[j] = source[i];
          queue[queued++] = j;
        }
      }
    }
    return source;
  }
}
