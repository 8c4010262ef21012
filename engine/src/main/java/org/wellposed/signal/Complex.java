package org.wellposed.signal;

import static org.wellposed.linalg.Checks.require;

import java.util.Arrays;
import java.util.List;
import org.wellposed.linalg.Internal;
import org.wellposed.linalg.Vectors;

/** Complex data, as one signal of the real parts and then the imaginary ones. */
public final class Complex {
  private Complex() {}

  /** The signal with these parts, which lie on one line. */
  public static Signal of(Signal real, Signal imaginary) {
    for (Grid grid : List.of(real.grid(), imaginary.grid())) {
      require(
          !grid.isImage() && !grid.isComplex(),
          "complex: each part is a real 1-D signal, but one has %s.",
          grid);
    }
    require(
        real.grid().size() == imaginary.grid().size(),
        "complex: the parts are of unequal length: the real one has %s, and the imaginary one %s. Give both at the same points.",
        real.grid(),
        imaginary.grid());
    Grid line = imaginary.on(real.grid(), "complex").grid();
    return Signal.wrap(
        Grid.complex(real.grid().hasX() ? real.grid() : line),
        1,
        Vectors.concat(List.of(real.array(), imaginary.array())));
  }

  /** The real part; a real signal itself. */
  public static Signal real(Signal signal) {
    return signal.grid().isComplex() ? part(signal, 0).named("real") : signal;
  }

  /** The imaginary part; zeros for a real signal. */
  public static Signal imaginary(Signal signal) {
    return (signal.grid().isComplex() ? part(signal, 1) : signal.map(value -> 0))
        .named("imaginary");
  }

  private static Signal part(Signal signal, int index) {
    Grid line = signal.grid().across();
    return Signal.wrap(
        line,
        1,
        Arrays.copyOfRange(signal.array(), index * line.size(), (index + 1) * line.size()));
  }

  /** Fails if an operation that follows x is given complex values. */
  @Internal
  public static void refuse(String operation, Grid grid) {
    require(
        !grid.isComplex(),
        "%s: works on real values, but got %s. Use it on each part, and join them with complex(re, im).",
        operation,
        grid);
  }
}
