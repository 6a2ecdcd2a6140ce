package dev.triadic.pipeline.run;

import dev.triadic.operators.summary.Summary;
import dev.triadic.operators.summary.Tally;
import dev.triadic.pipeline.job.LiveJob;
import dev.triadic.pipeline.job.LocalFlink;
import dev.triadic.pipeline.job.RunningJob;
import dev.triadic.pipeline.snapshot.Snapshot;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import org.apache.flink.core.fs.AutoCloseableRegistry;

/** Resumes the job from the state folder, watches it, and stops it cleanly. */
final class Supervisor {
  private static final Duration TICK = Duration.ofMillis(200);
  private static final Duration STOP_TIMEOUT = Duration.ofMinutes(1);

  private final JobLauncher launcher;
  private final Companion.Context pipeline;
  private final List<Companion> companions;
  private final Future<?> stop;
  private final Console console;
  private long lastFailureMillis;

  Supervisor(
      JobLauncher launcher,
      Companion.Context pipeline,
      List<Companion> companions,
      Future<?> stop) {
    this.launcher = launcher;
    this.pipeline = pipeline;
    this.companions = companions;
    this.stop = stop;
    console = pipeline.console();
  }

  void run() throws Exception {
    Snapshot from = launcher.state().generations().newest().orElse(null);
    LiveJob job = launcher.prepare(from);
    Summary start =
        from != null ? from.summary() : new Summary(0, job.settings().graph(), new Tally());
    try (StatusLine status =
        new StatusLine(pipeline.kafka(), pipeline.options().topics(), start, console)) {
      Attempt attempt = launcher.launch(job, from);
      try (AutoCloseableRegistry started = new AutoCloseableRegistry()) {
        while (!stop.isDone() && attempt.job().checkpoints().latestId() == 0) {
          watch(attempt, status);
        }
        if (!stop.isDone()) {
          launcher.state().generations().establish(attempt.generation());
          for (Companion companion : companions) {
            started.registerCloseable(companion.start(pipeline));
          }
          console.result(
              "Ready: reading %s at %s; Flink dashboard at %s"
                  .formatted(
                      pipeline.options().input(), pipeline.kafka(), pipeline.dashboardUrl()));
        }
        while (!stop.isDone()) {
          watch(attempt, status);
          status.show();
        }
      }
      try {
        attempt.stopWithSavepoint(STOP_TIMEOUT);
      } catch (IOException e) {
        attempt.cancel();
      }
    }
  }

  private void watch(Attempt attempt, StatusLine status) throws Exception {
    status.follow(TICK);
    if (attempt.result().isDone()) {
      LocalFlink.awaitSuccess(attempt.result());
      throw new IllegalStateException("the job was stopped from outside");
    }
    Optional<RunningJob.Failure> failure = attempt.job().lastFailure();
    if (failure.isPresent() && failure.get().timeMillis() != lastFailureMillis) {
      lastFailureMillis = failure.get().timeMillis();
      console.note("The job restarts from its last checkpoint: " + failure.get().rootCause());
    }
  }
}
