package dev.triadic.testing.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.triadic.pipeline.job.RunningJob;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** A large graph: loading it, reconciling it, and a steady trickle of events on top of it. */
final class SnapshotBenchmark {
  private static final int SMALL_SCALE = 16;
  private static final Duration SETTLE = Duration.ofSeconds(6);
  private static final Duration MEASURE = Duration.ofSeconds(20);

  private final Bench bench;

  SnapshotBenchmark(Bench bench) {
    this.bench = bench;
  }

  void run(int scale) throws Exception {
    Path file = bench.graphs.rmat(scale);
    String name = bench.freshName();
    bench.header("R-MAT " + scale, "Seconds");
    try (GatedTopic input = new GatedTopic(bench.kafka(), bench.freshName(), file);
        BenchRun run = new BenchRun(bench, input.name)) {
      long start = input.open();
      JsonNode summary = run.awaitSummary(last -> last.path("events").asLong() == input.events);
      bench.row("Streaming it from Kafka | %.1f", Bench.secondsSince(start));
      bench.graphs.check("the live job", file, summary);
      JsonNode report = Workloads.json("reconcile", BenchRun.stateDir(bench, input.name), "--json");
      bench.row(
          "Reconciling the running job, published rows included | %.1f",
          report.path("seconds").asDouble());
    }
    long start = System.nanoTime();
    JsonNode loaded = load(file, name);
    bench.row("Loading it with `rebuild` | %.1f", Bench.secondsSince(start));
    bench.graphs.check("rebuild", file, loaded);

    double largeBytes;
    bench.header("10,000 events/s on R-MAT " + scale, "Median", "p99", "Longest");
    Trickle trickle = new Trickle(bench.kafka(), name, scale);
    try (BenchRun run = resumed(name)) {
      latency(run, trickle, "1s");
      largeBytes = bytesPerCheckpoint(run, trickle);
    }
    try (BenchRun run = new BenchRun(bench, name, "--epoch", "200ms")) {
      latency(run, trickle, "200ms");
    }

    String small = bench.freshName();
    load(bench.graphs.rmat(SMALL_SCALE), small);
    try (BenchRun run = resumed(small)) {
      double smallBytes = bytesPerCheckpoint(run, new Trickle(bench.kafka(), small, SMALL_SCALE));
      bench.header("1,000 events/s", "Mean kB checkpointed per epoch");
      bench.row("R-MAT %d | %,.0f", SMALL_SCALE, smallBytes / 1e3);
      bench.row("R-MAT %d | %,.0f", scale, largeBytes / 1e3);
    }
  }

  private JsonNode load(Path file, String name) {
    return Workloads.json("rebuild", file, "--state-dir", BenchRun.stateDir(bench, name), "--json");
  }

  /** Returns once the loaded rows have been published. */
  private BenchRun resumed(String name) throws Exception {
    BenchRun run = new BenchRun(bench, name);
    run.run.awaitOutput("Republishing");
    run.job().awaitCheckpointAfter(run.job().checkpoints().latestId() + 2, Duration.ofMinutes(2));
    return run;
  }

  private void latency(BenchRun run, Trickle trickle, String epoch) throws Exception {
    // The parts before this one have left gigabytes of garbage in the JVM that they share.
    System.gc();
    double[] seconds = trickle.play(run, 10_000, SETTLE, MEASURE);
    Arrays.sort(seconds);
    bench.row(
        "`--epoch %s` | %.2f s | %.2f s | %.2f s",
        epoch,
        seconds[seconds.length / 2],
        seconds[seconds.length * 99 / 100],
        seconds[seconds.length - 1]);
  }

  /** Compactions are included, which the mean of twenty epochs should meet at least once. */
  private static double bytesPerCheckpoint(BenchRun run, Trickle trickle) throws Exception {
    RunningJob job = run.job();
    trickle.play(run, 1000, Duration.ZERO, SETTLE);
    long first = job.checkpoints().latestId() + 1;
    Map<Long, Long> bytes = new TreeMap<>();
    // Flink remembers ten checkpoints.
    for (int part = 0; part < 4; part++) {
      trickle.play(run, 1000, Duration.ZERO, MEASURE.dividedBy(4));
      for (JsonNode checkpoint :
          job.rest().get("/jobs/" + job.id() + "/checkpoints").path("history")) {
        if (checkpoint.path("status").asText().equals("COMPLETED")
            && checkpoint.path("id").asLong() > first) {
          bytes.put(checkpoint.path("id").asLong(), checkpoint.path("checkpointed_size").asLong());
        }
      }
    }
    return bytes.values().stream().mapToLong(size -> size).average().orElseThrow();
  }
}
