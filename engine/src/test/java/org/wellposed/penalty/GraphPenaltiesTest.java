package org.wellposed.penalty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.wellposed.penalty.Penalties.similarityGraph;
import static org.wellposed.penalty.Penalties.similarityGraphByNeighbours;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wellposed.Problem;
import org.wellposed.graph.Graph;
import org.wellposed.kernel.Blurs;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.objective.Term;
import org.wellposed.operator.Ends;
import org.wellposed.operator.Operator;
import org.wellposed.operator.OperatorContract;
import org.wellposed.signal.Curve;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Margin;
import org.wellposed.signal.NormalStream;
import org.wellposed.signal.Signal;

class GraphPenaltiesTest implements OperatorContract {
  private final List<String> warnings = new ArrayList<>();

  private static Signal wave(Grid grid, int channels) {
    double[] noise = new NormalStream(5).next(grid.size() * channels);
    return Signal.wrap(
        grid, channels, Vectors.of(noise.length, i -> Math.sin(i / 70.0) / 4 + 0.01 * noise[i]));
  }

  private Penalty.Setting setting(Grid grid, Margin margin, Signal data) {
    return new Penalty.Setting(
        grid, margin, () -> data, null, warning -> warnings.add(warning.toString()));
  }

  private Operator on(Penalty penalty, Signal data) {
    return Term.stacked(penalty.on(setting(data.grid(), Margin.NONE, data)).terms());
  }

  @Override
  public List<Operator> operators() {
    Signal line = wave(Grid.line(600), 1);
    return List.of(
        on(similarityGraph(0.01, 0.01), line),
        on(similarityGraph(0.5, 0.01), line),
        on(similarityGraph(0.5, 0.01).annihilating(Curve.of(x -> 1 + x)), line),
        on(similarityGraph(0.5, 1e-4), wave(Grid.image(23, 31), 1)),
        on(similarityGraph(1, 1), Signal.of(3)));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 100, 1, 20, 0.01",
    "1, 1500, 1, 300, 0.1",
    "1, 1500, 1, 300, 1e-3",
    "1, 1500, 1, 5000, 1e-9",
    "17, 19, 3, 2, 0.01",
    "37, 45, 1, 9, 0.1",
    "37, 45, 1, 9, 1e-3",
    "37, 45, 1, 9, 1e-7"
  })
  void similarityGraphIsItsDefinition(
      int rows, int columns, int channels, int reach, double sigma) {
    Signal data = wave(rows == 1 ? Grid.line(columns) : Grid.image(rows, columns), channels);
    double[] g = data.array();
    double[] x = new NormalStream(1).next(rows * columns);
    double[] expected = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        if (Math.abs(i / columns - j / columns) <= reach
            && Math.abs(i % columns - j % columns) <= reach) {
          double squares = 0;
          for (int c = 0; c < channels; c++) {
            squares += Math.pow(g[i * channels + c] - g[j * channels + c], 2);
          }
          expected[i] += Math.exp(-squares / channels / sigma) * (x[i] - x[j]);
        }
      }
    }
    assertThat(on(similarityGraphByNeighbours(reach, sigma), data).times(x))
        .containsExactly(expected, within(1e-10));
  }

  @Test
  void sevenHundredthsOfAHundredIsSeven() {
    Matrix laplacian = on(similarityGraph(0.07, 1), Signal.of(new double[100])).toMatrix();
    assertThat(laplacian.get(0, 0)).isEqualTo(7);
  }

  @Test
  void aCountInPlaceOfAFractionIsToldTheWayOut() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> similarityGraph(20, 0.01))
        .withMessageContaining("neighbours = 20");
  }

  @Test
  void dataInOtherUnitsAreWarnedOf() {
    Signal data = wave(Grid.line(100), 1);
    on(similarityGraph(0.2, 0.01), data);
    assertThat(warnings).isEmpty();
    on(similarityGraph(0.2, 0.01), data.map(value -> 1e9 * value));
    on(similarityGraph(0.2, 0.01), data.map(value -> 1e-9 * value));
    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(0)).contains("falls apart");
    assertThat(warnings.get(1)).contains("all weights are 1");
  }

  @Test
  void maskedValuesAreNeverRead() {
    List<Matrix> laplacians = new ArrayList<>();
    for (double hidden : new double[] {0, 1e6}) {
      Signal data = Signal.of(0.1, hidden, 0.3, 0.2);
      Problem masked = Problem.of(Blurs.gaussianBlur(1)).data(data).weights(Signal.of(1, 0, 1, 1));
      laplacians.add(masked.penalty(similarityGraph(0.5, 0.01)).penaltyOperator().matrix());
    }
    assertThat(laplacians.get(0)).isEqualTo(laplacians.get(1));
  }

  @Test
  void theGraphCoversTheMargin() {
    Signal data = wave(Grid.image(5, 6), 1);
    Penalty.Setting setting = setting(data.grid(), new Margin(1, 2, 3, 0), data);
    assertThat(similarityGraph(0.2, 0.01).on(setting).terms().get(0).operator().columns())
        .isEqualTo(8 * 9);
  }

  @Test
  void dataOfAnotherSizeAreRefused() {
    Penalty.Setting setting = setting(Grid.line(2), Margin.NONE, Signal.of(1, 2, 3));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> similarityGraph(0.2, 0.01).on(setting))
        .withMessageContainingAll("3 values", "2 values", "adaptiveGraph");
  }

  @Test
  void aPathsLaplacianIsNeumanns() {
    Signal data = Signal.of(1, 2, 3, 4);
    assertThat(on(Penalties.graphLaplacian(Graph.path(4)), data).toMatrix().array())
        .containsExactly(
            on(Penalties.laplacian(Ends.NEUMANN), data).toMatrix().array(), within(0.0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> on(Penalties.graphLaplacian(Graph.path(5)), data))
        .withMessageContainingAll("5 nodes", "4 unknowns");
  }

  @Test
  void anAnnihilatedFunctionCostsNothing() {
    Signal data = wave(Grid.line(50), 1);
    Signal f = data.map(value -> 2 + value);
    for (Penalty base : List.of(similarityGraph(0.2, 0.01), Penalties.laplacian(Ends.DIRICHLET))) {
      assertThat(Vectors.maxAbs(on(base.annihilating(f), data).times(f.array()))).isLessThan(1e-13);
    }
  }

  @Test
  void annihilatingNeedsAGraphAndAFunctionWithoutZeros() {
    Signal data = Signal.of(1, 0, 3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> on(Penalties.identity().annihilating(data), data))
        .withMessageContaining("needs a graph penalty");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> on(Penalties.laplacian(Ends.NEUMANN).annihilating(data), data))
        .withMessageContaining("index 1");
  }
}
