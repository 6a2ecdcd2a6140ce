package dev.triadic.pipeline.run;

import dev.triadic.connectors.output.Json;
import dev.triadic.pipeline.job.RunningJob;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.runtime.jobmaster.JobResult;

/** One submission of the live job, and the folder of its checkpoints. */
record Attempt(RunningJob job, CompletableFuture<JobResult> result, Path generation) {

  /** Flink takes this form as it stands; it would not decode the escapes of a URI. */
  static String location(Path folder) {
    return "file://" + folder.toAbsolutePath();
  }

  void stopWithSavepoint(Duration timeout) throws IOException, InterruptedException {
    job.stop(location(generation), timeout);
    result.join();
  }

  /** Output since the last checkpoint is dropped; the next start writes it again. */
  void cancel() throws IOException, InterruptedException {
    if (!result.isDone()) {
      job.rest().send("PATCH", "/jobs/" + job.id() + "?mode=cancel", Json.object());
      result.join();
    }
  }
}
