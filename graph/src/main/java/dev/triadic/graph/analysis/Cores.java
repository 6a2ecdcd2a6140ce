package dev.triadic.graph.analysis;

import dev.triadic.graph.csr.Csr;
import dev.triadic.graph.parallel.Pivots;
import dev.triadic.graph.parallel.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Core numbers. For each k in turn, the vertices of remaining degree k are peeled, then those that
 * this brings down to k, and so on. In a large wave each thread lowers the degrees in its own range
 * of vertices, which is one stretch of every sorted list, so no update needs to be atomic.
 */
public final class Cores {
  private static final int LEAST_ARCS_PER_THREAD = 1 << 15;

  private final Csr graph;
  private final int threads;
  private final int[] core;

  /** Among the vertices not yet peeled. It goes on falling after a vertex's own peeling. */
  private final int[] degree;

  private Cores(Csr graph, int threads) {
    this.graph = graph;
    this.threads = threads;
    core = new int[graph.vertexCount()];
    degree = new int[graph.vertexCount()];
    Arrays.setAll(degree, graph::degree);
  }

  /** For each vertex, the greatest k for which it lies in a subgraph of least degree k. */
  public static int[] of(Csr graph, int threads) {
    Cores cores = new Cores(graph, threads);
    int[] remaining = Seeded.identity(graph.vertexCount());
    for (int k = 0, left = remaining.length; left > 0; k++) {
      IntArrayList wave = new IntArrayList();
      left = cores.sift(remaining, left, k, wave);
      while (!wave.isEmpty()) {
        wave = cores.peel(wave, k);
      }
    }
    return cores.core;
  }

  /** Moves the vertices of degree k to the wave, keeps those above, and returns their number. */
  private int sift(int[] remaining, int left, int k, IntArrayList wave) {
    int kept = 0;
    for (int i = 0; i < left; i++) {
      int v = remaining[i];
      if (degree[v] > k) {
        remaining[kept++] = v;
      } else if (degree[v] == k) {
        wave.add(v);
      }
    }
    return kept;
  }

  /** Returns the next wave. */
  private IntArrayList peel(IntArrayList wave, int k) {
    long arcs = 0;
    for (int i = 0; i < wave.size(); i++) {
      core[wave.getInt(i)] = k;
      arcs += graph.degree(wave.getInt(i));
    }
    int parts = (int) Math.min(threads, arcs / LEAST_ARCS_PER_THREAD);
    if (parts < 2) {
      return lowerNeighbors(wave, k, 0, degree.length);
    }
    int[] pivots = Pivots.balanced(graph.offsets(), parts);
    IntArrayList[] freed = new IntArrayList[parts];
    Workers.run(parts, i -> freed[i] = lowerNeighbors(wave, k, pivots[i], pivots[i + 1]));
    IntArrayList next = new IntArrayList();
    for (IntArrayList some : freed) {
      next.addAll(some);
    }
    return next;
  }

  private IntArrayList lowerNeighbors(IntArrayList wave, int k, int from, int to) {
    IntArrayList freed = new IntArrayList();
    for (int i = 0; i < wave.size(); i++) {
      lower(firstArc(wave.getInt(i), from), firstArc(wave.getInt(i), to), k, freed);
    }
    return freed;
  }

  private void lower(int fromArc, int toArc, int k, IntArrayList freed) {
    int[] neighbors = graph.neighbors();
    for (int arc = fromArc; arc < toArc; arc++) {
      if (--degree[neighbors[arc]] == k) {
        freed.add(neighbors[arc]);
      }
    }
  }

  /** The place in v's list of its first neighbor that is at least {@code least}. */
  private int firstArc(int v, int least) {
    int[] offsets = graph.offsets();
    if (least == 0 || least == degree.length) {
      return offsets[least == 0 ? v : v + 1];
    }
    int place = Arrays.binarySearch(graph.neighbors(), offsets[v], offsets[v + 1], least);
    return place < 0 ? -place - 1 : place;
  }
}
