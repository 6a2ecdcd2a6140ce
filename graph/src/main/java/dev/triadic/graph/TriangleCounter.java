package dev.triadic.graph;

import dev.triadic.graph.count.StaticCounter;

/** Counts every vertex's triangles exactly. It holds no threads or other state between calls. */
public final class TriangleCounter {
  private final int threads;

  private TriangleCounter(int threads) {
    this.threads = threads;
  }

  /** A counter with one thread for each core. */
  public static TriangleCounter onAllCores() {
    return onThreads(Runtime.getRuntime().availableProcessors());
  }

  /** A counter with at least one thread. The calling thread is one of them. */
  public static TriangleCounter onThreads(int threads) {
    checkThreads(threads);
    return new TriangleCounter(threads);
  }

  /** The result does not depend on the number of threads. */
  public TriangleCounts count(Graph graph) {
    return new TriangleCounts(StaticCounter.count(graph.oriented(), threads));
  }

  static void checkThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
  }
}
