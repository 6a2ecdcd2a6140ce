package dev.triadic.graph.analysis;

import dev.triadic.graph.csr.Csr;
import dev.triadic.graph.parallel.Pivots;
import dev.triadic.graph.parallel.Workers;

/** Spreads work on vertices over threads, by the number of arcs that it reads. */
final class Balanced {
  /** Enough work to pay for starting a thread. */
  private static final int ARCS_PER_RANGE = 1 << 15;

  private Balanced() {}

  /** All vertices, in ranges of about equally many arcs. */
  static void overVertices(Csr graph, int threads, Workers.Range body) {
    int[] pivots = Pivots.balanced(graph.offsets(), ranges(2 * graph.edgeCount()));
    Workers.forEachRange(threads, pivots, body);
  }

  /** The places in a list of vertices that have so many arcs in all. */
  static void overList(int length, long arcs, int threads, Workers.Range body) {
    Workers.forEachRange(threads, Pivots.even(length, ranges(arcs)), body);
  }

  private static int ranges(long arcs) {
    return (int) (1 + arcs / ARCS_PER_RANGE);
  }
}
