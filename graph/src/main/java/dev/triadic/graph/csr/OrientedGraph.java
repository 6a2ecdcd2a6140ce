package dev.triadic.graph.csr;

/**
 * A simple graph whose vertices are renumbered by falling degree, so that rank 0 is the greatest
 * hub. Every edge stands once in {@code above} and once in {@code below}, and both speak of ranks.
 *
 * <p>A triangle has a top, a middle and a bottom corner, in order of rising rank. No list in {@code
 * above} is longer than the square root of twice the edges read, which bounds the cost of counting.
 *
 * @param vertexAt the original number of the vertex at each rank
 * @param rankOf the inverse of {@code vertexAt}
 * @param above each vertex's neighbors of smaller rank, ascending
 * @param below each vertex's neighbors of greater rank, in no order
 * @param mirrors for each slot of {@code below}, the slot of the same edge in {@code above}
 */
public record OrientedGraph(int[] vertexAt, int[] rankOf, Lists above, Lists below, int[] mirrors) {

  public int vertexCount() {
    return vertexAt.length;
  }

  public int edgeCount() {
    return above.slotCount();
  }

  public int degree(int rank) {
    return above.length(rank) + below.length(rank);
  }
}
