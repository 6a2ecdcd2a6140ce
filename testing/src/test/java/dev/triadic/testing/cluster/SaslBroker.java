package dev.triadic.testing.cluster;

import dev.triadic.connectors.broker.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** A broker that demands a login, as a process of its own: {@code FOLDER PORT}. */
public final class SaslBroker {
  static final String PASSWORD = "not-for-the-logs-4711";
  static final String READY = "The broker is ready.";

  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"triadic\""
          + " password=\"%1$s\" user_triadic=\"%1$s\";".formatted(PASSWORD);

  static final Map<String, String> CLIENT_SETTINGS =
      Map.of(
          "security.protocol", "SASL_PLAINTEXT",
          "sasl.mechanism", "PLAIN",
          "sasl.jaas.config", LOGIN);

  private SaslBroker() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Map<String, String> settings =
        Map.of(
            "listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
            "sasl.enabled.mechanisms", "PLAIN",
            "sasl.mechanism.inter.broker.protocol", "PLAIN",
            "listener.name.client.plain.sasl.jaas.config", LOGIN);
    EmbeddedBroker.start(
        Path.of(args[0]), EmbeddedBroker.LOOPBACK, Integer.parseInt(args[1]), settings);
    System.out.println(READY);
    Thread.currentThread().join();
  }
}
