package dev.triadic.graph.analysis;

import dev.triadic.graph.csr.Csr;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Connected components by concurrent union-find. Two neighbors of each vertex join most of a large
 * component, whose other edges are then never read (Sutton, Ben-Nun and Barak's Afforest).
 */
public final class Components {
  private static final VarHandle PARENT = MethodHandles.arrayElementVarHandle(int[].class);
  private static final int FIRST_NEIGHBORS = 2;
  private static final int PROBES = 1024;

  /** Never above the vertex itself, so that a stale read still leads towards the root. */
  private final int[] parent;

  private final Csr graph;

  private Components(Csr graph) {
    this.graph = graph;
    parent = Seeded.identity(graph.vertexCount());
  }

  public static Partition of(Csr graph, int threads) {
    Components forest = new Components(graph);
    Balanced.overVertices(graph, threads, (thread, from, to) -> forest.linkFirst(from, to));
    int[] early = forest.roots();
    int large = commonest(early);
    Balanced.overVertices(
        graph, threads, (thread, from, to) -> forest.linkRest(from, to, early, large));
    return Partition.of(forest.roots());
  }

  private void linkFirst(int from, int to) {
    int[] offsets = graph.offsets();
    for (int v = from; v < to; v++) {
      link(v, offsets[v], offsets[v] + Math.min(FIRST_NEIGHBORS, graph.degree(v)));
    }
  }

  /** An edge that leaves the skipped tree is seen from its other end. */
  private void linkRest(int from, int to, int[] early, int skipped) {
    int[] offsets = graph.offsets();
    for (int v = from; v < to; v++) {
      if (early[v] != skipped) {
        link(v, offsets[v] + FIRST_NEIGHBORS, offsets[v + 1]);
      }
    }
  }

  private void link(int v, int fromArc, int toArc) {
    int[] neighbors = graph.neighbors();
    for (int arc = fromArc; arc < toArc; arc++) {
      int a = root(v);
      int b = root(neighbors[arc]);
      while (a != b
          && !PARENT.compareAndSet(parent, Math.max(a, b), Math.max(a, b), Math.min(a, b))) {
        a = root(a);
        b = root(b);
      }
    }
  }

  private int root(int start) {
    int v = start;
    int above = (int) PARENT.getOpaque(parent, v);
    while (above != v) {
      int twoAbove = (int) PARENT.getOpaque(parent, above);
      if (twoAbove != above) {
        PARENT.setOpaque(parent, v, twoAbove);
      }
      v = above;
      above = twoAbove;
    }
    return v;
  }

  private int[] roots() {
    for (int v = 0; v < parent.length; v++) {
      parent[v] = parent[parent[v]];
    }
    return parent.clone();
  }

  private static int commonest(int[] roots) {
    Int2IntOpenHashMap counts = new Int2IntOpenHashMap();
    int best = 0;
    for (int v = 0; v < roots.length; v += 1 + roots.length / PROBES) {
      if (counts.addTo(roots[v], 1) >= counts.get(best)) {
        best = roots[v];
      }
    }
    return best;
  }
}
