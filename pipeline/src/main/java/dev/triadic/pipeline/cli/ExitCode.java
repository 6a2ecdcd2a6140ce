package dev.triadic.pipeline.cli;

/** The process's exit codes. */
final class ExitCode {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int DRIFT = 3;

  private ExitCode() {}
}
