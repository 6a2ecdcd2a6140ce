package dev.triadic.testing.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The tar.gz that this build made, unpacked. */
record Distribution(Path home) {
  static final Path CHECKOUT = Path.of(System.getProperty("triadic.root"));

  static Distribution unpack(Processes processes, Path parent)
      throws IOException, InterruptedException {
    String name = "triadic-" + System.getProperty("triadic.version");
    Path archive = CHECKOUT.resolve("pipeline/dist/target/" + name + ".tar.gz");
    assertThat(archive).as("built by the module pipeline/dist").isRegularFile();
    processes.start("tar", "tar", "-xzf", archive, "-C", Files.createDirectories(parent)).result();
    return new Distribution(parent.resolve(name));
  }

  Path launcher() {
    return home.resolve("bin/triadic");
  }
}
