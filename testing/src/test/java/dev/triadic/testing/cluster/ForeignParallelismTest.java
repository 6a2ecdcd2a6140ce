package dev.triadic.testing.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triadic.testing.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A scheduler that chooses its own parallelism gets an error, never wrong figures. */
class ForeignParallelismTest {
  @TempDir Path folder;

  @Test
  void aJobShrunkToTheFreeSlotsFails() throws IOException {
    Cli replay = replayOn(2, "--parallelism=3", "-Djobmanager.scheduler=adaptive");
    assertThat(replay.exitCode()).isEqualTo(1);
    assertThat(replay.err()).contains("at parallelism 2, but it counts exactly only at 3");
  }

  @Test
  void theAdaptiveSchedulerWithEnoughSlotsIsExact() throws IOException {
    Cli replay = replayOn(3, "--parallelism=2", "-Djobmanager.scheduler=adaptive");
    assertThat(replay.json().get("triangles").asInt()).isEqualTo(1);
  }

  @Test
  void reactiveModeCannotSplitTheSummary() throws IOException {
    Cli replay = replayOn(2, "--parallelism=2", "-Dscheduler-mode=reactive");
    assertThat(replay.exitCode()).isEqualTo(1);
    assertThat(replay.err()).contains("at parallelism 2, but it counts exactly only at 1");
  }

  private Cli replayOn(int slots, String... flags) throws IOException {
    return Cli.run(
        List.of("replay", Files.writeString(folder.resolve("edges.txt"), "a b\nb c\nc a\n")),
        "--json",
        "-Dtaskmanager.numberOfTaskSlots=" + slots,
        "-Djobmanager.adaptive-scheduler.submission.resource-stabilization-timeout=1s",
        List.of(flags));
  }
}
