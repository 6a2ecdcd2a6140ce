package dev.triadic.graph;

/**
 * The figures of a whole simple, undirected graph.
 *
 * @param wedges the sum over vertices of degree x (degree - 1) / 2
 * @param averageClustering the mean over all vertices, those below degree 2 counting as 0
 */
public record Figures(
    long vertices, long edges, long triangles, long wedges, double averageClustering) {

  /** Three times the triangles over the wedges, or 0 without wedges. */
  public double transitivity() {
    return wedges == 0 ? 0 : 3.0 * triangles / wedges;
  }
}
