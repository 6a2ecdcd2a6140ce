package dev.triadic.graph.csr;

/**
 * A list of vertices for each vertex: that of v is {@code items[offsets[v]]} up to {@code
 * items[offsets[v + 1]]}. An index into {@code items} is a <em>slot</em>. The array may have unused
 * room at its end.
 */
public record Lists(int[] offsets, int[] items) {

  public int vertexCount() {
    return offsets.length - 1;
  }

  public int slotCount() {
    return offsets[vertexCount()];
  }

  public int length(int v) {
    return offsets[v + 1] - offsets[v];
  }

  /** The vertex whose list holds a slot. */
  public int ownerOf(int slot) {
    int low = 0;
    int high = vertexCount() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (offsets[middle + 1] <= slot) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
