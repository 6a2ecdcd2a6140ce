package dev.triadic.graph.io;

import dev.triadic.graph.io.Syntax.PlainRows;

/** Takes the events of one thread's blocks. */
interface Collector extends EdgeHandler {
  /** Takes as many plain rows as it can by itself, counts them, and returns where it stopped. */
  default int takePlainRows(byte[] bytes, int from, int to, PlainRows rows, Tally tally) {
    return from;
  }

  /**
   * Ends a block. What it returns is run later, for one block at a time and in the file's order.
   */
  default Runnable seal() {
    return () -> {};
  }
}
