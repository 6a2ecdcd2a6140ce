package dev.triadic.testing.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.triadic.testing.support.Cases;
import dev.triadic.testing.support.Cases.Case;
import dev.triadic.testing.support.Cli;
import dev.triadic.testing.support.TriadicProcess;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReplayCasesTest {
  @TempDir Path folder;

  static List<Case> small() {
    return Cases.small();
  }

  static List<Case> big() {
    return Cases.big();
  }

  @ParameterizedTest
  @MethodSource("small")
  void smallCase(Case one) throws IOException {
    one.assertAnswers(folder, "replay", "--parallelism", 2, "--colors", 3);
  }

  @Tag("large")
  @ParameterizedTest
  @MethodSource("big")
  void bigCase(Case one) throws IOException {
    one.assertAnswers(folder, "replay");
  }

  @Test
  void unalignedAndAtLeastOnceCheckpointsAreRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("edges.txt"), "1 2\n");
    for (String setting : List.of("unaligned.enabled=true", "mode=AT_LEAST_ONCE")) {
      Cli replay = Cli.run("replay", file, "-D", "execution.checkpointing." + setting);
      assertThat(replay.exitCode()).isEqualTo(2);
      assertThat(replay.err()).contains("an epoch is exact only if");
    }
  }

  /** Its ledger and its vertices alone take over 100 MB as pages, three times the whole cache. */
  @Test
  @Tag("large")
  void aHubOfTwoMillionFitsASmallCacheUnderACappedHeap() throws Exception {
    int leaves = 2_000_000;
    int closed = 1000;
    Path file = folder.resolve("star.txt");
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int leaf = 1; leaf <= leaves; leaf++) {
        out.write("0 " + leaf + "\n");
      }
      for (int leaf = 1; leaf <= closed; leaf++) {
        out.write(leaf + " " + (leaves + 1 - leaf) + "\n");
      }
    }
    try (TriadicProcess replay =
        TriadicProcess.start(
            folder, List.of("-Xmx512m"), "replay", file, "--json", "--cache", "32m")) {
      JsonNode figures = replay.awaitEnd().json();
      assertThat(figures.get("vertices").asLong()).isEqualTo(leaves + 1L);
      assertThat(figures.get("edges").asLong()).isEqualTo((long) leaves + closed);
      assertThat(figures.get("triangles").asLong()).isEqualTo(closed);
      assertThat(figures.get("wedges").asLong())
          .isEqualTo(leaves * (leaves - 1L) / 2 + 2L * closed);
    }
  }
}
