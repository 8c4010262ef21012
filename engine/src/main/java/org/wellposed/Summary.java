package org.wellposed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wellposed.kernel.DiscreteKernel;
import org.wellposed.kernel.Kernel;
import org.wellposed.linalg.Checks;
import org.wellposed.linalg.Vectors;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;
import org.wellposed.solver.Method;

/** Problems and solutions as text, in the script's own words. */
final class Summary {
  private final List<String> lines = new ArrayList<>();

  private Summary() {}

  /** The settings that the user gave, on one line. */
  static String declared(Settings s) {
    return s.declared().entrySet().stream()
        .map(setting -> setting.getKey() + " = " + setting.getValue())
        .collect(Collectors.joining("; ", "problem { ", " }"));
  }

  /** Every setting, with the defaults marked, and then the result. */
  static String of(Solution solution, Prepared prepared) {
    Summary summary = new Summary();
    summary.lines.add("Problem");
    solution.settings().forEach(summary::line);
    summary.addResult(solution, prepared.solutions().description());
    return String.join("\n", summary.lines);
  }

  /** Every setting that was used, with the defaults marked. */
  static Map<String, String> settings(Solution solution, Settings s, DiscreteKernel kernel) {
    Grid grid = kernel.grid();
    int channels = solution.signal().channels();
    Map<String, String> used = new LinkedHashMap<>();
    used.put("kernel", s.kernel.toString());
    String size = grid.isImage() ? grid + (channels > 1 ? ", in colour" : "") : "" + grid.size();
    boolean fixed =
        s.data instanceof Signal
            || s.truth instanceof Signal
            || grid.size() != Kernel.Request.DEFAULT_SIZE;
    used.put("n", fixed ? size : marked(s.n, size));
    kernel
        .discretization()
        .ifPresent(way -> used.put("discretization", marked(s.discretization, way)));
    if (solution.truth().isPresent()) {
      used.put("truth", marked(s.truth, solution.truth().orElseThrow()));
    }
    used.put("data", marked(s.data, "simulated"));
    used.put("noise", marked(s.noise, s.noiseOrDefault()));
    used.put(
        "weights",
        s.weights instanceof Signal w
            ? rounded(w.min()) + " to " + rounded(w.max())
            : marked(s.weights, "all 1"));
    if (s.misfit != null) {
      used.put("misfit", s.misfit.toString());
    }
    if (s.background != null) {
      used.put("background", s.background.toString());
    }
    Method method = s.methodOrDefault();
    if (method.uses(Method.Option.PENALTY)) {
      used.put("penalty", marked(s.penalty, s.penaltyOrDefault()));
    }
    used.put("prior", marked(s.prior, 0));
    used.put("constraint", marked(s.constraint, "none"));
    if (method.count().isEmpty()) {
      used.put("alpha", marked(s.alpha, s.alphaOrDefault()));
    }
    used.put("method", marked(s.method, method));
    return used;
  }

  private void addResult(Solution solution, String family) {
    lines.add("Solution");
    line("solver", family + "; " + solution.stopReason());
    if (solution.count().isPresent()) {
      line("count", solution.count().getAsInt());
    } else if (solution.prepared.hasParameter()) {
      line("alpha", rounded(solution.alpha()));
    }
    List<String> fitted = solution.fitted.parameters().stream().map(Parameter::name).toList();
    solution
        .numbers()
        .forEach(
            (name, value) ->
                line(
                    name,
                    rounded(value)
                        + (fitted.contains(name)
                            ? " ± " + Checks.number(solution.uncertainty(name), 2) + " (fitted)"
                            : " (background)")));
    line("residual norm", rounded(solution.residualNorm()));
    if (solution.settings.misfit == MisfitKind.ROBUST) {
      line("outliers", solution.outliers().size());
    }
    if (solution.prepared.candidates().noise().isEstimated()) {
      line("noise found", solution.noise());
    }
    if (solution.truth().filter(truth -> Vectors.maxAbs(truth.array()) > 0).isPresent()) {
      line("RRE", rounded(solution.rre()));
      if (solution.signal().grid().isImage()) {
        line("PSNR", String.format(Locale.ROOT, "%.2f dB (peak 1)", solution.psnr(1)));
      }
    }
    if (!solution.warnings().isEmpty()) {
      line("warnings", solution.warnings().size());
    }
  }

  private static String marked(@Nullable Object given, Object used) {
    return given != null ? given.toString() : used + " (default)";
  }

  private void line(String name, Object value) {
    lines.add(String.format("  %-15s %s", name, value));
  }

  private static String rounded(double value) {
    return Checks.number(value, 4);
  }
}
