package dev.triadic.testing.count;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.triadic.testing.support.Cases;
import dev.triadic.testing.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CountCasesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource({
    "dev.triadic.testing.support.Cases#small",
    "dev.triadic.testing.support.Cases#big"
  })
  void givesTheRightAnswers(Cases.Case input) throws IOException {
    input.assertAnswers(folder, "count");
  }

  @Test
  void aHubOverAPathTakesLinearWork() throws IOException {
    JsonNode result =
        Cli.run("count", Cases.big().get(1).write(folder), "--json", "--explain", "--workers", 1)
            .json();
    assertThat(result.at("/explain/workers/0/comparisons").asLong())
        .isBetween(result.get("triangles").asLong(), 2 * result.get("edges").asLong());
  }

  @Test
  void relabelingChangesNoFigure() throws IOException {
    String edges = Cli.run("generate", "rmat", "--scale", 10).out();
    List<Integer> labels = new ArrayList<>(IntStream.range(0, 1024).boxed().toList());
    Collections.shuffle(labels, new Random(1));
    List<String> relabeled =
        edges
            .lines()
            .map(line -> line.split("\\s", -1))
            .map(e -> labels.get(Integer.parseInt(e[0])) + " " + labels.get(Integer.parseInt(e[1])))
            .toList();
    JsonNode before =
        Cli.run("count", Files.writeString(folder.resolve("a.txt"), edges), "--json").json();
    assertThat(before.get("triangles").asLong()).isPositive();
    assertThat(Cli.run("count", Files.write(folder.resolve("b.txt"), relabeled), "--json").json())
        .isEqualTo(before);
  }
}
