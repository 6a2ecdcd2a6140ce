package dev.triadic.pipeline.cli;

import dev.triadic.testing.support.Cli;
import dev.triadic.testing.support.Outputs;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** {@code triadic run} on a thread of this JVM. Closing it is Ctrl-C. */
public final class InProcessRun implements AutoCloseable {
  private final StringWriter output = new StringWriter();
  private final CompletableFuture<Void> stop = new CompletableFuture<>();
  private final FutureTask<Integer> run;

  private InProcessRun(Object... arguments) {
    RunFlags flags = new RunFlags();
    PrintWriter writer = new PrintWriter(output);
    CommandLine line =
        new CommandLine(flags)
            .setOut(writer)
            .setErr(writer)
            .setOverwrittenOptionsAllowed(true)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .registerConverter(Duration.class, Durations::parse);
    line.parseArgs(Cli.words(arguments).toArray(String[]::new));
    run = new FutureTask<>(() -> flags.run(line, List.of(), stop));
    new Thread(run, "triadic run").start();
  }

  /** Returns once the run is ready. If it ends instead, this throws what it threw, as the cause. */
  public static InProcessRun start(Object... arguments) throws Exception {
    InProcessRun started = new InProcessRun(arguments);
    started.awaitOutput("Ready");
    return started;
  }

  /** Standard output and standard error together. */
  public String output() {
    return output.toString();
  }

  public void awaitOutput(String text) throws Exception {
    Outputs.patiently().until(() -> run.isDone() || output().contains(text));
    if (!output().contains(text)) {
      throw new AssertionError("run ended with " + run.get() + " after: " + output());
    }
  }

  public String dashboardUrl() {
    Matcher url = Pattern.compile("dashboard at (http://[\\w.:]+)").matcher(output());
    if (!url.find()) {
      throw new AssertionError("no dashboard in: " + output());
    }
    return url.group(1);
  }

  @Override
  public void close() throws Exception {
    stop.complete(null);
    run.get(2, TimeUnit.MINUTES);
  }
}
