package dev.triadic.pipeline.cli;

import dev.triadic.connectors.kafka.KafkaAccess;
import dev.triadic.graph.BadInputException;
import dev.triadic.pipeline.job.JobConfiguration;
import dev.triadic.pipeline.job.LiveJob;
import dev.triadic.pipeline.job.PipelineOptions;
import dev.triadic.pipeline.job.Preflight;
import dev.triadic.pipeline.snapshot.Snapshot;
import java.io.IOException;
import java.time.Duration;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The job jar's entry point: the live job on the cluster that {@code flink run} names. */
@Command(name = "flink run triadic-job.jar", sortOptions = false)
public final class JobMain {
  @Mixin private PipelineFlags flags;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  private boolean help;

  private JobMain() {}

  public static void main(String[] args) throws Exception {
    JobMain main = new JobMain();
    CommandLine line =
        new CommandLine(main)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .registerConverter(Duration.class, Durations::parse);
    line.parseArgs(args);
    if (main.help) {
      line.usage(line.getOut());
    } else {
      main.submit(line);
    }
  }

  private void submit(CommandLine line) throws Exception {
    if (flags.kafka.bootstrapServers() == null) {
      throw new BadInputException("the job needs --bootstrap-servers");
    }
    StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
    PipelineOptions options = flags.options(Math.max(1, env.getParallelism()));
    Configuration config =
        JobConfiguration.of(
            Configuration.fromMap(env.getConfiguration().toMap()), options.engine());
    if (config.get(CheckpointingOptions.CHECKPOINTS_DIRECTORY) == null) {
      throw new BadInputException(
          "set "
              + CheckpointingOptions.CHECKPOINTS_DIRECTORY.key()
              + " to a folder that the whole cluster sees");
    }
    KafkaAccess kafka = flags.kafka.access();
    kafka.requireReachable();
    LiveJob job = Preflight.prepare(kafka, options, savepoint(config), line.getErr()::println);
    env.configure(config, JobMain.class.getClassLoader());
    job.wire(env);
    env.execute(job.name());
  }

  private static @Nullable Snapshot savepoint(Configuration config) {
    String path = config.get(StateRecoveryOptions.SAVEPOINT_PATH);
    try {
      return path == null ? null : Snapshot.open(path);
    } catch (IOException e) {
      throw new BadInputException(path + " is no usable snapshot: " + e.getMessage(), e);
    }
  }
}
