package dev.triadic.testing.distributed;

import dev.triadic.pipeline.cli.Main;
import dev.triadic.testing.support.Cli;
import dev.triadic.testing.support.TriadicProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Child JVMs, for what depends on a heap's size or on a class path. */
final class Jvm {
  static final String CLASSPATH = System.getProperty("java.class.path");

  private Jvm() {}

  /** Without the optimizing compiler, which only delays a run this short. */
  static ProcessBuilder command(Object... arguments) {
    return new ProcessBuilder(
        Cli.words(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-XX:TieredStopAtLevel=1",
            TriadicProcess.LAUNCHER_OPTIONS,
            Cli.words(arguments)));
  }

  static Cli triadic(Path scratch, List<String> options, Object... arguments)
      throws IOException, InterruptedException {
    Path out = scratch.resolve("stdout");
    Path err = scratch.resolve("stderr");
    Process process =
        command(options, "-cp", CLASSPATH, Main.class.getName(), Cli.words(arguments))
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      process.waitFor(5, TimeUnit.MINUTES);
      return new Cli(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }
}
