package dev.triadic.testing.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;

/** {@code triadic serve} in a JVM of its own, on a free loopback port. */
final class ServerProcess implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Process process;
  private final String url;

  ServerProcess(String servers, String heap) throws IOException {
    String launcher = Path.of(System.getProperty("triadic.home", "."), "triadic").toString();
    ProcessBuilder builder =
        new ProcessBuilder(launcher, "serve", "--bootstrap-servers", servers, "--http-port", "0");
    builder.environment().put("JAVA_OPTS", "-XX:+ExitOnOutOfMemoryError -Xmx" + heap);
    process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String line = process.inputReader(UTF_8).readLine();
    if (line == null) {
      throw new IOException("the server did not start");
    }
    url = line.substring(line.indexOf("http://"));
  }

  byte[] get(String path) throws IOException {
    try (InputStream in = open(path).getInputStream()) {
      return in.readAllBytes();
    }
  }

  JsonNode json(String path) throws IOException {
    return JSON.readTree(get(path));
  }

  void awaitEpoch(long epoch) throws IOException, InterruptedException {
    Instant deadline = Instant.now().plusSeconds(120);
    while (open("/health").getResponseCode() != 200
        || json("/health").path("epoch").asLong() < epoch) {
      if (Instant.now().isAfter(deadline)) {
        throw new IOException("the server did not reach epoch " + epoch);
      }
      Thread.sleep(100);
    }
  }

  /** The most memory that the process has held, where Linux tells. */
  String peakMemory() throws IOException {
    Path status = Path.of("/proc", String.valueOf(process.pid()), "status");
    return !Files.exists(status)
        ? "unknown"
        : Files.readAllLines(status).stream()
            .filter(line -> line.startsWith("VmHWM"))
            .map(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024 + " MiB")
            .findFirst()
            .orElse("unknown");
  }

  private HttpURLConnection open(String path) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) URI.create(url + path).toURL().openConnection();
    connection.setReadTimeout(30_000);
    return connection;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
