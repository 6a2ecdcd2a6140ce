package dev.triadic.testing.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.triadic.connectors.broker.EmbeddedBroker;
import dev.triadic.testing.support.Cli;
import dev.triadic.testing.support.Outputs;
import dev.triadic.testing.support.TriadicProcess;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code run} as a new user meets it: its own broker, the README's kcat lines, and mistakes. */
class ReadmeTest {
  @TempDir Path folder;

  @Test
  void kcatFeedsRunAndReadsItsResults() throws Exception {
    assumeTrue(
        Boolean.getBoolean("triadic.requireKcat") || !shell("command -v kcat").isEmpty(),
        "kcat is not installed");
    int port = EmbeddedBroker.freePort();
    List<String> lines =
        Files.readAllLines(Path.of(System.getProperty("triadic.root"), "README.md")).stream()
            .filter(line -> line.contains("kcat -b 127.0.0.1:9092"))
            .map(line -> line.replace(":9092", ":" + port))
            .toList();
    assertThat(lines).hasSize(4);
    try (TriadicProcess run =
        TriadicProcess.start(folder, TriadicProcess.QUICK_START, "run", flags(port))) {
      run.awaitOutput("Ready");
      shell(lines.get(0));
      Outputs.patiently().until(() -> shell(lines.get(1)).contains("\"edges\":3,\"triangles\":1,"));
      shell(lines.get(2));
      Outputs.patiently()
          .until(() -> shell(lines.get(3)).contains("\"ann\",\"degree\":1,\"triangles\":0,"));

      // The same command typed twice finds its ports busy too, but the folder is the cause.
      assertOneLineError(
          Cli.run("run", flags(port, port)), "another triadic is using", "--state-dir");
      Cli stopped = run.terminate();
      assertThat(stopped.exitCode()).isZero();
      assertThat(stopped.out()).matches("Live page .*\\RReady: .*\\R");
      assertThat(stopped.err()).contains("Stopped").doesNotContain("WARN", "Exception");
    }
  }

  @Test
  void aBusyPortAndAnUnreachableBrokerGetOneLineEach() throws Exception {
    try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertOneLineError(
          Cli.run("run", flags(busy.getLocalPort())), "cannot listen", "--kafka-port");
      assertOneLineError(
          Cli.run("run", flags(0, busy.getLocalPort())), "cannot listen", "--http-port");
    }
    String nobody = EmbeddedBroker.LOOPBACK + ":" + EmbeddedBroker.freePort();
    assertOneLineError(
        Cli.run("run", flags(0), "--bootstrap-servers", nobody), "cannot reach Kafka", nobody);
  }

  private List<String> flags(int kafkaPort) {
    return flags(kafkaPort, 0);
  }

  private List<String> flags(int kafkaPort, int httpPort) {
    return Cli.words(
        "--state-dir",
        folder.resolve("state"),
        "--kafka-port",
        kafkaPort,
        "--dashboard-port",
        0,
        "--http-port",
        httpPort);
  }

  private static void assertOneLineError(Cli run, String... parts) {
    assertThat(run.exitCode()).isOne();
    assertThat(run.err().lines()).singleElement().asString().contains(parts);
  }

  private static String shell(String command) throws Exception {
    Process process = new ProcessBuilder("sh", "-c", command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    process.waitFor();
    return output;
  }
}
