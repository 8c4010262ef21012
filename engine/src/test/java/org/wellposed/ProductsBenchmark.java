package org.wellposed;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.wellposed.kernel.Kernels;
import org.wellposed.linalg.Transform;
import org.wellposed.linalg.Vectors;
import org.wellposed.operator.Convolution;
import org.wellposed.operator.Operator;
import org.wellposed.operator.Padding;
import org.wellposed.operator.Psf;
import org.wellposed.penalty.Penalties;
import org.wellposed.penalty.Penalty;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Margin;
import org.wellposed.signal.NormalStream;
import org.wellposed.signal.Signal;

/** The inner products of the large solvers, on 2^20 values. docs/performance.md has the command. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class ProductsBenchmark {
  private static final int SIDE = 1024;
  private static final int SIZE = SIDE * SIDE;

  @Param({"green", "similarityGraph", "blur", "cosineTransform"})
  public String product;

  private final double[] x = new NormalStream(1).next(SIZE);
  private final double[] y = new double[SIZE];
  private Runnable work;

  @Setup
  public void prepare() {
    Transform cosine = Transform.cosine(SIDE, SIDE);
    work =
        switch (product) {
          case "green" -> applying(Kernels.deriv2().discretize(SIZE).operator());
          case "similarityGraph" -> applying(similarityLaplacian());
          case "blur" ->
              applying(
                  Convolution.of(
                      Psf.of(15, 15, new NormalStream(2).next(225), 7, 7),
                      SIDE,
                      SIDE,
                      Padding.MIRRORED));
          default -> () -> cosine.forward(x, y);
        };
  }

  private Runnable applying(Operator operator) {
    return () -> operator.apply(x, y);
  }

  private static Operator similarityLaplacian() {
    Signal data = Signal.of(Vectors.of(SIZE, i -> 0.2 * Math.sin(Math.PI * i / SIZE)));
    Penalty.Setting setting =
        new Penalty.Setting(Grid.line(SIZE), Margin.NONE, () -> data, null, warning -> {});
    return Penalties.similarityGraph(0.2, 0.01).on(setting).terms().get(0).operator();
  }

  @Benchmark
  public double[] apply() {
    work.run();
    return y;
  }
}
