package org.wellposed.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wellposed.linalg.Matrix;
import org.wellposed.linalg.Vectors;
import org.wellposed.signal.Grid;
import org.wellposed.signal.Signal;

class ImageFilesTest extends Reading {
  /** In every fixture, the k-th value is (k + offset) / divisor. */
  @ParameterizedTest
  @CsvSource({
    "grey8.png, 1, 0, 5, 8,",
    "grey16.png, 1, 0, 5, 16,",
    "rgb8.png, 3, 0, 17, 8,",
    "palette.png, 3, 0, 17, 8,",
    "alpha.png, 3, 0, 17, 8, 5 transparent pixels",
    "grey16-big.tif, 1, 0, 5, 16,",
    "white-is-zero.tif, 1, 0, 5, 8,",
    "rgb16-planar.tif, 3, 0, 17, 16,",
    "float.tif, 1, -2, 0.01, 0,",
    "double-tiled.tif, 1, 0, 3, 64,",
    "signed.tif, 1, -3, 32767, 0, divided by 32767",
    "turned.tif, 1, 0, 5, 8, orientation 6"
  })
  void pixelsAreExact(
      String name, int channels, int offset, double divisor, int bitDepth, String warning) {
    Signal image = DataFiles.readImage(fixture(name), options);
    assertThat(image.grid()).isEqualTo(Grid.image(2, 3));
    assertThat(image.values())
        .containsExactly(Vectors.of(6 * channels, k -> (k + offset) / divisor));
    assertThat(image.bitDepth()).isEqualTo(bitDepth);
    assertWarning(warning);
  }

  @Test
  void oneBitPixelsAreZeroOrOne() {
    assertThat(DataFiles.readImage(fixture("one-bit.png")).values())
        .containsExactly(0, 1, 0, 1, 0, 1);
  }

  @Test
  void aPhotographIsTurnedUpright() {
    Signal image = DataFiles.readImage(fixture("turned.jpg"), options);
    assertThat(image.grid()).isEqualTo(Grid.image(16, 24));
    double[] blocks = Vectors.of(16 * 24, k -> (3 * (k / 24 / 8) + k % 24 / 8) / 5.0);
    assertThat(image.values()).containsExactly(blocks, within(1.0 / 255));
    assertWarning("orientation 8");
  }

  @Test
  void aPageOfAStackIsPickedByNumber() {
    assertThat(DataFiles.readImage(fixture("stack.tif"), options.page(1)).values())
        .containsExactly(0, 0.2, 0.4, 0.6, 0.8, 1);
    refusal(() -> DataFiles.readImage(fixture("stack.tif"), options.page(2)))
        .hasMessageContaining("2 pages");
  }

  @ParameterizedTest
  @CsvSource({"stack.tif, page = 0", "imagej.tif, stack", "cmyk.jpg, CMYK", "nan.npy, readSignal"})
  void whatIsNotOneImageIsRefused(String name, String part) {
    refusal(() -> DataFiles.readImage(fixture(name))).hasMessageContaining(part);
  }

  @Test
  void deadPixelsAreRefusedUnlessAValueIsGivenForThem(@TempDir Path own) throws IOException {
    Path file = own.resolve("dead.npy");
    DataFiles.write(file, Signal.image(Matrix.of(new double[] {1, 2}, new double[] {3, 4})));
    byte[] bytes = Files.readAllBytes(file);
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putDouble(bytes.length - 8, Double.NaN);
    Files.write(file, bytes);
    refusal(() -> DataFiles.readImage(file)).hasMessageContaining("missing = -1");
    assertThat(DataFiles.readImage(file, ReadOptions.defaults().missing(-1)).values())
        .containsExactly(1, 2, 3, -1);
  }

  @ParameterizedTest
  @CsvSource({"40000, the limit is", "2000, its header calls for"})
  void aSizeThatCannotBeIsRefusedFromTheHeader(int side, String part) throws IOException {
    byte[] png = Files.readAllBytes(fixture("grey8.png"));
    ByteBuffer.wrap(png).putInt(16, side).putInt(20, side);
    refusal(() -> DataFiles.readImage(file("a.png", png))).hasMessageContaining(part);
  }

  @Test
  void aFlippedBitInAPngIsNoticed() throws IOException {
    byte[] png = Files.readAllBytes(fixture("grey8.png"));
    png[46] ^= 1;
    refusal(() -> DataFiles.readImage(file("a.png", png))).hasMessageContaining("damaged");
  }
}
