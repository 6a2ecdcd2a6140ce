package dev.triadic.testing.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;

/** A large graph: streaming it, reconciling it, and loading it. */
final class SnapshotBenchmark {
  private SnapshotBenchmark() {}

  static void run(Bench bench, int scale) throws Exception {
    Path file = bench.graphs.rmat(scale);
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
    JsonNode loaded = BenchRun.load(bench, bench.freshName(), file);
    bench.row("Loading it with `rebuild` | %.1f", Bench.secondsSince(start));
    bench.graphs.check("rebuild", file, loaded);
  }
}
