package dev.triadic.testing.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triadic.testing.cluster.Processes.Child;
import dev.triadic.testing.support.Cli;
import dev.triadic.testing.support.Kafka;
import dev.triadic.testing.support.Outputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The tar.gz, unpacked away from the checkout and started through a relative link. */
class PackageIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  static Path folder;

  private static Processes processes;
  private static Distribution triadic;
  private static Path link;

  @BeforeAll
  static void unpack() throws Exception {
    processes = new Processes(folder);
    triadic = Distribution.unpack(processes, folder.resolve("my tools"));
    Path bin = Files.createDirectory(folder.resolve("bin"));
    link = Files.createSymbolicLink(bin.resolve("triadic"), bin.relativize(triadic.launcher()));
  }

  @AfterAll
  static void stop() {
    processes.close();
  }

  @Test
  void runsTheDemoUntilItIsStopped() throws Exception {
    Child demo =
        processes.start(
            "demo", link, "demo", "--kafka-port=0", "--dashboard-port=0", "--http-port=0");
    demo.awaitOutput("Ready");
    Matcher broker = Pattern.compile("Ready.* at (127\\.0\\.0\\.1:\\d+)").matcher(demo.output());
    assertThat(broker.find()).as(demo.output()).isTrue();
    new Outputs(Kafka.at(broker.group(1)), "triadic")
        .awaitSummary(summary -> summary.get("triangles").asLong() > 0);

    demo.process().destroy();
    assertThat(demo.exitCode()).as(demo.output()).isZero();
    assertThat(folder.resolve("triadic-state")).isNotEmptyDirectory();
  }

  @Test
  void countsWithEitherEngine() throws Exception {
    Files.writeString(folder.resolve("kite.txt"), "a b\nb c\nc a\nc d\nd b\nd e\n");
    for (String engine : List.of("triadic", "gelly")) {
      List<String> flags = engine.equals("gelly") ? List.of("--engine", engine) : List.of();
      String output = processes.start(engine, link, "count", "kite.txt", "--json", flags).result();
      assertThat(Cli.parse(output.substring(output.indexOf('{'))).get("triangles").asInt())
          .isEqualTo(2);
    }
  }

  @Test
  void holdsTheManual() {
    for (String file : List.of("LICENSE", "README.md", "docs/cluster.md")) {
      assertThat(triadic.home().resolve(file)).isNotEmptyFile();
    }
  }

  @Test
  void theJobJarLeavesOutFlinkTheBrokerLoggingAndTheServer() throws IOException {
    Pattern unwanted =
        Pattern.compile(
            "(org/apache/flink/(runtime|api|core)|org/rocksdb|kafka/server|scala|org/apache/logging"
                + "|org/slf4j|io/javalin|org/eclipse/jetty|dev/triadic/pipeline/http)/.*|log4j.*");
    try (JarFile jar = new JarFile(triadic.home().resolve("triadic-job.jar").toFile())) {
      List<String> names = jar.stream().map(JarEntry::getName).toList();
      assertThat(names.stream().filter(unwanted.asMatchPredicate())).isEmpty();
      assertThat(names.contains("org/apache/avro/Schema.class")).isTrue();
    }
  }
}
