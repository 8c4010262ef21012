package org.wellposed.linalg;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Loops over all cores, cut into pieces that do not depend on how many cores there are. */
@Internal
public final class Parallel {
  private static final int MOST_PIECES = 16;

  /** So few, as the channels of a colour image are, do better with all cores for each. */
  private static final int FEW_ITEMS = 4;

  private static final ThreadLocal<Boolean> SERIAL = ThreadLocal.withInitial(() -> false);
  private static final AtomicInteger SERIAL_SCOPES = new AtomicInteger();

  private Parallel() {}

  /** Work on the indices from {@code from} up to, but without, {@code to}. */
  @FunctionalInterface
  public interface Piece {
    /** Does the work. */
    void run(int from, int to);
  }

  /** The part of a sum over the indices from {@code from} up to, but without, {@code to}. */
  @FunctionalInterface
  public interface PartialSum {
    /** Adds it up. */
    double over(int from, int to);
  }

  /** Covers 0 until {@code count} with pieces of at least {@code grain} indices. */
  public static void forRange(int count, int grain, Piece piece) {
    sum(
        count,
        grain,
        (from, to) -> {
          piece.run(from, to);
          return 0;
        });
  }

  /** Like {@link #forRange}, adding the pieces' results in a fixed order. */
  public static double sum(int count, int grain, PartialSum part) {
    int pieces = Math.min(MOST_PIECES, count / Math.max(1, grain));
    if (pieces <= 1) {
      return part.over(0, count);
    }
    double[] parts = new double[pieces];
    IntStream indices = IntStream.range(0, pieces);
    (isSerial() ? indices : indices.parallel())
        .forEach(
            p ->
                parts[p] =
                    part.over(
                        (int) ((long) count * p / pieces), (int) (count * (p + 1L) / pieces)));
    double total = 0;
    for (double value : parts) {
      total += value;
    }
    return total;
  }

  /** The results for all items, in order. Many items fill the cores, each staying on its own. */
  public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
    if (items.size() <= FEW_ITEMS || isSerial()) {
      return items.stream().map(work).toList();
    }
    Thread caller = Thread.currentThread();
    return items.parallelStream()
        .map(
            item -> {
              if (caller.isInterrupted()) {
                throw new CancellationException("Interrupted while solving.");
              }
              return serially(() -> work.apply(item));
            })
        .toList();
  }

  /** Keeps the work, LAPACK's included, on this thread: for callers that fill the cores already. */
  public static <T> T serially(Supplier<T> work) {
    boolean before = SERIAL.get();
    SERIAL.set(true);
    SERIAL_SCOPES.incrementAndGet();
    try {
      return work.get();
    } finally {
      SERIAL_SCOPES.decrementAndGet();
      SERIAL.set(before);
    }
  }

  static boolean isSerial() {
    return SERIAL.get();
  }

  static boolean isAnyThreadSerial() {
    return SERIAL_SCOPES.get() > 0;
  }
}
