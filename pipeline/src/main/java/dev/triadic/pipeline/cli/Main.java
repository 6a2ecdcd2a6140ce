package dev.triadic.pipeline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.triadic.graph.BadInputException;
import dev.triadic.graph.io.Printable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code triadic} command. */
@Command(
    name = "triadic",
    description =
        "Exact triangle counts and clustering coefficients, live from Kafka or from files.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    scope = ScopeType.INHERIT)
public final class Main {
  /** Each is the class {@code <Name>Command}, loaded only when needed to keep start-up short. */
  private static final List<String> COMMANDS =
      List.of(
          "demo",
          "run",
          "produce",
          "replay",
          "count",
          "analyze",
          "reconcile",
          "rebuild",
          "generate",
          "serve",
          "query");

  private Main() {}

  public static void main(String[] args) {
    System.exit(execute(writer(FileDescriptor.out), writer(FileDescriptor.err), args));
  }

  /** Runs one command line and returns its exit code. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line = new CommandLine(new Main());
    boolean named = args.length > 0 && COMMANDS.contains(args[0]);
    for (String name : named ? List.of(args[0]) : COMMANDS) {
      line.addSubcommand(name, commandClass(name));
    }
    configured(line)
        .setOut(out)
        .setErr(err)
        .setParameterExceptionHandler((e, unused) -> wrongUsage(e, err))
        .setExecutionExceptionHandler((e, unused, parsed) -> failed(e, err));
    try {
      return line.execute(args.length == 0 ? new String[] {"--help"} : args);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** How every command line is read. */
  static CommandLine configured(CommandLine line) {
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Duration.class, Durations::parse);
  }

  private static Class<?> commandClass(String name) {
    String simpleName = Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command";
    try {
      return Class.forName(Main.class.getPackageName() + "." + simpleName);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("this build lacks the command " + name, e);
    }
  }

  private static int wrongUsage(ParameterException e, PrintWriter err) {
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    err.println("triadic: " + describe(e) + " (see '" + command + " --help')");
    return ExitCode.BAD_INPUT;
  }

  private static int failed(Exception e, PrintWriter err) {
    err.println("triadic: " + describe(e));
    if (System.getenv("TRIADIC_DEBUG") != null) {
      e.printStackTrace(err);
    }
    return e instanceof BadInputException ? ExitCode.BAD_INPUT : ExitCode.FAILED;
  }

  private static String describe(Exception e) {
    return Printable.line(Objects.requireNonNullElse(e.getMessage(), e.toString()));
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"triadic " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
