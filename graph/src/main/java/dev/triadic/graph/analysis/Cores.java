package dev.triadic.graph.analysis;

import dev.triadic.graph.csr.Csr;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * Core numbers. For each k in turn, threads peel the vertices of remaining degree k and follow the
 * chains that this frees (Kabir and Madduri's PKC).
 */
public final class Cores {
  private static final VarHandle DEGREE = MethodHandles.arrayElementVarHandle(int[].class);

  private Cores() {}

  /** For each vertex, the greatest k for which it lies in a subgraph of least degree k. */
  public static int[] of(Csr graph, int threads) {
    int[] degree = new int[graph.vertexCount()];
    Arrays.setAll(degree, graph::degree);
    int[] remaining = Seeded.identity(degree.length);
    int[] shell = new int[degree.length];
    for (int k = 0, left = degree.length; left > 0; k++) {
      int kept = 0;
      int found = 0;
      long arcs = 0;
      for (int i = 0; i < left; i++) {
        int v = remaining[i];
        if (degree[v] > k) {
          remaining[kept++] = v;
        } else if (degree[v] == k) {
          shell[found++] = v;
          arcs += graph.degree(v);
        }
      }
      left = kept;
      int level = k;
      Balanced.overList(
          found,
          arcs,
          threads,
          (thread, from, to) ->
              peel(graph, degree, level, new IntArrayList(shell, from, to - from)));
    }
    return degree;
  }

  /** Degrees stop falling at k; the thread that brings one there peels that vertex too. */
  private static void peel(Csr graph, int[] degree, int k, IntArrayList stack) {
    int[] offsets = graph.offsets();
    int[] neighbors = graph.neighbors();
    while (!stack.isEmpty()) {
      int v = stack.popInt();
      for (int arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
        int u = neighbors[arc];
        if (degree[u] > k) {
          int before = (int) DEGREE.getAndAdd(degree, u, -1);
          if (before == k + 1) {
            stack.push(u);
          } else if (before <= k) {
            DEGREE.getAndAdd(degree, u, 1);
          }
        }
      }
    }
  }
}
