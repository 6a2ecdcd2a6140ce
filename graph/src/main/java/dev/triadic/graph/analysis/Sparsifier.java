package dev.triadic.graph.analysis;

import dev.triadic.graph.csr.Csr;

/** The ways to thin a graph before looking for communities (Arifuzzaman's dissertation, 8.5.3). */
public final class Sparsifier {
  private Sparsifier() {}

  /** Keeps each edge with the given probability. */
  public static Csr global(Csr graph, double keep, long seed, int threads) {
    return Subgraph.edges(graph, (from, to, arc) -> Seeded.uniform(seed, from, to) < keep, threads);
  }

  /** The same, but a vertex that would lose every edge keeps one at random. */
  public static Csr local(Csr graph, double keep, long seed, int threads) {
    int[] offsets = graph.offsets();
    int[] neighbors = graph.neighbors();
    // The edge with a vertex's lowest draw is kept anyway if any of its edges is.
    int[] luckiest = new int[graph.vertexCount()];
    Balanced.overVertices(
        graph,
        threads,
        (thread, from, to) -> {
          for (int v = from; v < to; v++) {
            double lowest = 1;
            for (int arc = offsets[v]; arc < offsets[v + 1]; arc++) {
              double draw = Seeded.uniform(seed, v, neighbors[arc]);
              if (draw < lowest) {
                lowest = draw;
                luckiest[v] = neighbors[arc];
              }
            }
          }
        });
    return Subgraph.edges(
        graph,
        (from, to, arc) ->
            luckiest[from] == to || luckiest[to] == from || Seeded.uniform(seed, from, to) < keep,
        threads);
  }
}
