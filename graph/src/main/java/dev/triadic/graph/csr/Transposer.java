package dev.triadic.graph.csr;

import dev.triadic.graph.parallel.Pivots;
import dev.triadic.graph.parallel.Workers;

/**
 * Drops the repeats from unsorted lists and turns the lists round. Walking the owners in order
 * leaves every turned list ascending, so the builders never sort by comparison.
 */
final class Transposer {
  private Transposer() {}

  /** {@code mirrors} is empty, or tells for each old slot where it went in {@code lists}. */
  record Turned(Lists lists, int[] mirrors) {}

  /**
   * Removes repeated items from {@code lists} in place, and returns the lists in which v holds u
   * whenever u holds v there.
   */
  static Turned deduplicateAndTranspose(Lists lists, boolean withMirrors, int threads) {
    int vertices = lists.vertexCount();
    int lanes = Lanes.count(threads, vertices, lists.slotCount());
    int[] pivots = Pivots.balanced(lists.offsets(), lanes);
    int[] starts = new int[lanes + 1];
    for (int lane = 0; lane <= lanes; lane++) {
      starts[lane] = lists.offsets()[pivots[lane]];
    }
    int[][] counts = new int[lanes][vertices];
    int[] ends = new int[lanes];
    Workers.run(
        lanes,
        lane ->
            ends[lane] =
                deduplicate(lists, pivots[lane], pivots[lane + 1], starts[lane], counts[lane]));
    closeGaps(lists, pivots, starts, ends);

    int[] offsets = Lanes.toCursors(counts, vertices);
    // Touching fresh memory is slow enough to be worth a thread for each array.
    int[] lengths = {lists.slotCount(), withMirrors ? lists.slotCount() : 0};
    int[][] arrays = new int[2][];
    Workers.forEachTask(threads, 2, (thread, i) -> arrays[i] = new int[lengths[i]]);
    Workers.run(
        lanes,
        lane -> {
          for (int owner = pivots[lane]; owner < pivots[lane + 1]; owner++) {
            place(lists, owner, counts[lane], arrays[0], arrays[1]);
          }
        });
    return new Turned(new Lists(offsets, arrays[0]), arrays[1]);
  }

  /** Packs one lane's lists towards {@code start}. It touches only the offsets of their ends. */
  private static int deduplicate(Lists lists, int first, int last, int start, int[] counts) {
    int[] offsets = lists.offsets();
    long[] seen = new long[counts.length / Long.SIZE + 1];
    int read = start;
    int write = start;
    for (int owner = first; owner < last; owner++) {
      int end = offsets[owner + 1];
      int kept = keepFirstSightings(lists.items(), read, end, write, seen);
      countAndForget(lists.items(), write, kept, counts, seen);
      offsets[owner + 1] = kept;
      write = kept;
      read = end;
    }
    return write;
  }

  private static int keepFirstSightings(int[] items, int from, int to, int start, long[] seen) {
    int write = start;
    for (int read = from; read < to; read++) {
      int item = items[read];
      long word = seen[item >>> 6];
      seen[item >>> 6] = word | 1L << item;
      items[write] = item;
      write += (int) (~word >>> item) & 1;
    }
    return write;
  }

  private static void countAndForget(int[] items, int from, int to, int[] counts, long[] seen) {
    for (int slot = from; slot < to; slot++) {
      int item = items[slot];
      counts[item]++;
      seen[item >>> 6] = 0;
    }
  }

  private static void closeGaps(Lists lists, int[] pivots, int[] starts, int[] ends) {
    int[] offsets = lists.offsets();
    int write = ends[0];
    for (int lane = 1; lane < ends.length; lane++) {
      int gap = starts[lane] - write;
      int length = ends[lane] - starts[lane];
      if (gap > 0) {
        System.arraycopy(lists.items(), starts[lane], lists.items(), write, length);
        for (int owner = pivots[lane]; owner < pivots[lane + 1]; owner++) {
          offsets[owner + 1] -= gap;
        }
      }
      write += length;
    }
  }

  private static void place(Lists lists, int owner, int[] cursors, int[] turned, int[] mirrors) {
    int[] items = lists.items();
    int end = lists.offsets()[owner + 1];
    for (int slot = lists.offsets()[owner]; slot < end; slot++) {
      int mirror = cursors[items[slot]]++;
      turned[mirror] = owner;
      if (mirrors.length > 0) {
        mirrors[slot] = mirror;
      }
    }
  }
}
