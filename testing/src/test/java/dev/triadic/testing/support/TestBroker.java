package dev.triadic.testing.support;

import dev.triadic.connectors.broker.EmbeddedBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** One real broker for all the tests of a JVM that need not stop it. It ends with the JVM. */
public final class TestBroker {
  private static final EmbeddedBroker BROKER = start();

  private TestBroker() {}

  public static String bootstrapServers() {
    return BROKER.bootstrapServers();
  }

  private static EmbeddedBroker start() {
    try {
      return EmbeddedBroker.start(Files.createTempDirectory(Path.of("target"), "broker"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
