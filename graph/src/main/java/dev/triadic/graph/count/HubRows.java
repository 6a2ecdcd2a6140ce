package dev.triadic.graph.count;

import dev.triadic.graph.csr.Lists;
import dev.triadic.graph.csr.OrientedGraph;
import dev.triadic.graph.parallel.Workers;

/**
 * A bit matrix for the dense corner of a ranked graph. Its columns are the first ranks, the hubs.
 * Its rows are the first {@code rowCount} ranks, and row v has a bit for each hub above v.
 *
 * @param words the longs in a row
 * @param tails for each vertex, the first slot of its list that its row, if any, does not cover
 */
record HubRows(int words, int rowCount, long[] bits, int[] tails) {
  private static final int BLOCK = 256;
  private static final int MAX_WORDS = 256;
  private static final int SAMPLED_VERTICES = 512;

  /** A column of words must save this many list items for each word that it adds to the work. */
  private static final double ITEMS_PER_WORD = 1.0;

  /** A vertex gets a row if its degree is at least this many times the words of the row. */
  private static final double DEGREE_PER_WORD = 3.0;

  /** Chooses the shape that pays on this graph, which on a sparse one is no matrix at all. */
  static HubRows of(OrientedGraph graph, int threads) {
    int words = chooseWords(graph.above());
    return of(graph, words, words == 0 ? 0 : chooseRows(graph, words), threads);
  }

  static HubRows of(OrientedGraph graph, int words, int rowCount, int threads) {
    HubRows rows =
        new HubRows(
            words, rowCount, new long[(rowCount + 1) * words], graph.above().offsets().clone());
    Workers.forEachBlock(
        threads,
        rowCount,
        BLOCK,
        (thread, from, to) -> {
          for (int v = from; v < to; v++) {
            rows.fill(graph.above(), v);
          }
        });
    return rows;
  }

  int hubCount() {
    return Math.min(words * Long.SIZE, rowCount);
  }

  /** Where a spare row of zeros starts, which pads a short group of rows. */
  int emptyRow() {
    return rowCount * words;
  }

  private void fill(Lists above, int v) {
    int[] items = above.items();
    int end = above.offsets()[v + 1];
    int slot = above.offsets()[v];
    for (; slot < end && items[slot] < words * Long.SIZE; slot++) {
      bits[v * words + (items[slot] >>> 6)] |= 1L << items[slot];
    }
    tails[v] = slot;
  }

  /**
   * Weighs each column on the lists that hold evenly spaced slots. A hub in a list is scanned once
   * for each later item; a column is intersected once for each item in or after it.
   */
  private static int chooseWords(Lists above) {
    double[] saved = new double[MAX_WORDS + 1];
    double[] items = new double[MAX_WORDS + 1];
    int samples = Math.min(SAMPLED_VERTICES, above.slotCount() / 64);
    for (int sample = 0; sample < samples; sample++) {
      weigh(
          above, above.ownerOf((int) ((long) above.slotCount() * sample / samples)), saved, items);
    }
    int best = 0;
    double bestGain = 0;
    double gain = 0;
    double itemsLeft = samples;
    for (int word = 0; word < MAX_WORDS; word++) {
      gain += saved[word] - ITEMS_PER_WORD * itemsLeft;
      itemsLeft -= items[word];
      if (saved[word] > 0 && gain > bestGain) {
        bestGain = gain;
        best = word + 1;
      }
    }
    return best;
  }

  /** A list is sampled in proportion to its length, so it weighs the inverse. */
  private static void weigh(Lists above, int v, double[] saved, double[] items) {
    double weight = 1.0 / above.length(v);
    int end = above.offsets()[v + 1];
    for (int slot = above.offsets()[v]; slot < end; slot++) {
      int word = Math.min(above.items()[slot] >>> 6, MAX_WORDS);
      saved[word] += weight * (end - 1 - slot);
      items[word] += weight;
    }
  }

  /** Degrees fall with rank, near enough for a binary search. The matrix stays below the lists. */
  private static int chooseRows(OrientedGraph graph, int words) {
    int low = 0;
    int high = Math.min(graph.vertexCount(), graph.edgeCount() / 2 / words);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (graph.degree(middle) >= DEGREE_PER_WORD * words) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
