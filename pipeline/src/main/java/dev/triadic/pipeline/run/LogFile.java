package dev.triadic.pipeline.run;

import java.nio.file.Path;
import java.util.List;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;

/** Sends Flink's, Kafka's and Triadic's logs to a rolling file. */
final class LogFile {
  /** Line breaks in a message are escaped, so that a user's text cannot forge an entry. */
  private static final String PATTERN = "%d{ISO8601} %-5p %c{1} - %enc{%m}{CRLF}%n%ex";

  private static final List<String> INFORMATIVE =
      List.of("dev.triadic", "org.apache.flink.runtime.executiongraph.ExecutionGraph");

  private LogFile() {}

  /** {@code TRIADIC_LOG_LEVEL} sets the level of everything but Triadic and the job's state. */
  static void start(Path file) {
    if (System.getProperty("log4j2.configurationFile") != null) {
      return;
    }
    ConfigurationBuilder<BuiltConfiguration> config =
        ConfigurationBuilderFactory.newConfigurationBuilder();
    config.setStatusLevel(Level.OFF).setShutdownHook("disable");
    config.add(
        config
            .newAppender("file", "RollingFile")
            .addAttribute("fileName", file.toString())
            .addAttribute("filePattern", file + ".%i")
            .add(config.newLayout("PatternLayout").addAttribute("pattern", PATTERN))
            .addComponent(
                config.newComponent("SizeBasedTriggeringPolicy").addAttribute("size", "20MB"))
            .addComponent(config.newComponent("DefaultRolloverStrategy").addAttribute("max", 4)));
    INFORMATIVE.forEach(name -> config.add(config.newLogger(name, Level.INFO)));
    // The Kafka sink registers one gauge anew at every checkpoint, and Flink warns each time.
    config.add(config.newLogger("org.apache.flink.metrics.MetricGroup", Level.ERROR));
    Level level = Level.toLevel(System.getenv("TRIADIC_LOG_LEVEL"), Level.WARN);
    config.add(config.newRootLogger(level).add(config.newAppenderRef("file")));
    Configurator.reconfigure(config.build());
  }
}
