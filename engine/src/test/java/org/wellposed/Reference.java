package org.wellposed;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Files of the reference folder. A test that asks for one is skipped without the folder. */
public final class Reference {
  private Reference() {}

  public static Path path(String file) {
    Path folder = Path.of(System.getProperty("wellposed.reference", ""));
    assumeTrue(
        Files.isDirectory(folder.resolve("reference")), "needs the property wellposed.reference");
    return folder.resolve(file);
  }

  public static List<String> lines(String file) {
    try {
      return Files.readAllLines(path(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A vector, or a matrix row by row, from Regularization Tools. */
  public static double[] regtools(String problem, String file) {
    return lines("reference/regtools/" + problem + "/" + file).stream()
        .flatMap(line -> Arrays.stream(line.split(",")))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
