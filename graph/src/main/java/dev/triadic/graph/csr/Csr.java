package dev.triadic.graph.csr;

/**
 * A simple, undirected graph. The neighbors of v are {@code neighbors[offsets[v]]} up to {@code
 * neighbors[offsets[v + 1]]}, ascending; each edge stands in the lists of both its ends. The arrays
 * are shared, not copied, and must not be changed.
 */
public record Csr(int[] offsets, int[] neighbors) {

  public int vertexCount() {
    return offsets.length - 1;
  }

  public long edgeCount() {
    return offsets[vertexCount()] / 2;
  }

  public int degree(int v) {
    return offsets[v + 1] - offsets[v];
  }
}
