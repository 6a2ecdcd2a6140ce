package dev.triadic.pipeline.cli;

import dev.triadic.graph.BadInputException;
import dev.triadic.graph.io.EventFields;
import dev.triadic.operators.GraphSettings;
import dev.triadic.operators.cell.CellLayout;
import dev.triadic.operators.state.Shards;
import dev.triadic.pipeline.job.EngineOptions;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.flink.configuration.MemorySize;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the commands that run the streaming operators. */
final class EngineFlags {
  private static final Duration SHORTEST_EPOCH = Duration.ofMillis(10);
  private static final Duration LONGEST_EPOCH = Duration.ofMinutes(5);

  @Option(
      names = "--window",
      paramLabel = "DURATION",
      description = "Keep only edges added within this long of the latest event, such as 7d.")
  private @Nullable Duration window;

  @Option(names = "--parallelism", paramLabel = "N", description = "Workers (default: cores).")
  private @Nullable Integer parallelism;

  @Option(
      names = "--colors",
      paramLabel = "C",
      description = "Each edge is kept in C cells (default: to suit the parallelism).")
  private @Nullable Integer colors;

  @Option(
      names = "--epoch",
      paramLabel = "DURATION",
      description = "How often results are checkpointed and published (default: 1s).")
  private Duration epoch = Duration.ofSeconds(1);

  @Option(
      names = "--cache",
      paramLabel = "SIZE",
      description =
          "Heap for cached state in each process, such as 2g (default: 40%% of the heap).")
  private @Nullable String cache;

  @Option(
      names = {"-D", "--flink"},
      paramLabel = "KEY=VALUE",
      description = "A Flink setting. May be repeated.")
  private Map<String, String> flinkSettings = new LinkedHashMap<>();

  EngineOptions options(String identity, int defaultParallelism) {
    int workers = parallelism == null ? defaultParallelism : parallelism;
    requireRange("--parallelism", workers, Shards.COUNT);
    if (epoch.compareTo(SHORTEST_EPOCH) < 0 || epoch.compareTo(LONGEST_EPOCH) > 0) {
      throw new BadInputException(
          "--epoch must be from 10ms to 5m, within a Kafka transaction's time");
    }
    return new EngineOptions(
        workers, checkedColors(colors), epoch, window, identity, cacheBytes(), flinkSettings);
  }

  static String identity(EventFields fields, boolean arcs) {
    return fields.row() != null ? fields.row() : arcs ? GraphSettings.ARC : GraphSettings.PAIR;
  }

  static @Nullable Integer checkedColors(@Nullable Integer colors) {
    if (colors != null) {
      requireRange("--colors", colors, CellLayout.MAX_COLORS);
    }
    return colors;
  }

  private long cacheBytes() {
    try {
      return cache == null ? 0 : Math.max(1, MemorySize.parseBytes(cache));
    } catch (IllegalArgumentException e) {
      throw new BadInputException("--cache '" + cache + "' is not a size such as 512m or 2g", e);
    }
  }

  private static void requireRange(String flag, int value, int max) {
    if (value < 1 || value > max) {
      throw new BadInputException(flag + " must be from 1 to " + max);
    }
  }
}
