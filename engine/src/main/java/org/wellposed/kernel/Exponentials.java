package org.wellposed.kernel;

import static org.wellposed.linalg.Checks.message;
import static org.wellposed.linalg.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Memory;
import org.wellposed.linalg.Vectors;
import org.wellposed.linalg.Warning;
import org.wellposed.operator.Dense;
import org.wellposed.signal.Grid;

/** The matrix exp(-t_i / tau_j), with t from the data unless it is given. */
record Exponentials(Grid tau, @Nullable Grid times) implements Kernel {
  /** A decay that falls by this many powers of e within one sample is not seen. */
  private static final double UNSEEN = 5;

  static Exponentials of(double[] tau, double @Nullable [] t) {
    require(tau.length > 0, "exponentials: tau is empty. Try geomspace(1e-3, 1.0, 100).");
    for (double value : tau) {
      require(
          value > 0 && Double.isFinite(value),
          "exponentials: each tau is a decay time, positive and finite, but one is %s. Try"
              + " geomspace(1e-3, 1.0, 100).",
          value);
    }
    require(
        t == null || (t.length > 0 && Arrays.stream(t).allMatch(Double::isFinite)),
        "exponentials: t must hold at least one time, and all must be finite.");
    return new Exponentials(
        Grid.of(tau).labelled("τ"), t == null ? null : Grid.of(t).labelled("t"));
  }

  @Override
  public DiscreteKernel discretize(Request request) {
    request.refuseDiscretization(this);
    request.refuseImages(this);
    request.requireColumns(this, tau.size());
    Grid t = times != null ? times : request.data();
    if (t == null) {
      throw new IllegalArgumentException(
          "exponentials: takes its times from the data, but there are none. Set data; or, to"
              + " simulate them, write exponentials(tau, t = linspace(0, 1, 500)).");
    }
    DoubleSummaryStatistics span = Arrays.stream(t.x()).summaryStatistics();
    DoubleSummaryStatistics decays = Arrays.stream(tau.x()).summaryStatistics();
    require(
        span.getMin() > -UNSEEN * decays.getMin(),
        "exponentials: the times start at %s, where a decay with tau = %s would be huge. Measure t"
            + " from the start of the decay (mapX), and cut off what lies before it (slice).",
        span.getMin(),
        decays.getMin());
    Memory.requireMatrices(
        2, t.size(), tau.size(), "The matrix of exponentials", "Use fewer tau, or bin the data.");
    Matrix matrix =
        Matrix.ofRows(t.size(), i -> Vectors.of(tau.size(), j -> Math.exp(-t.x(i) / tau.x(j))));
    return new PlainKernel(new Dense(matrix), tau, t, doubts(t, span, decays));
  }

  private static List<Warning> doubts(
      Grid t, DoubleSummaryStatistics span, DoubleSummaryStatistics decays) {
    List<Warning> doubts = new ArrayList<>();
    if (!t.hasX()) {
      doubts.add(
          Warning.Kind.KERNEL.warning(
              "exponentials: the data have no x, so t is 0, 1, 2, ... and tau counts samples. Give the"
                  + " times with signal(t, values)."));
    }
    double first = Arrays.stream(t.x()).filter(time -> time > 0).min().orElse(0);
    if (decays.getMin() > span.getMax() || UNSEEN * decays.getMax() < first) {
      doubts.add(
          Warning.Kind.KERNEL.warning(
              "exponentials: tau runs from %s to %s, but t from %s to %s, so the data cannot tell"
                  + " these decays apart. Give both in the same unit.",
              decays.getMin(), decays.getMax(), span.getMin(), span.getMax()));
    }
    return List.copyOf(doubts);
  }

  @Override
  public String toString() {
    return message("exponentials(tau = %s from %s to %s)", tau, tau.x(0), tau.x(tau.size() - 1));
  }
}
