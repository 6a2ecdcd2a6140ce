package dev.triadic.graph.count;

import dev.triadic.graph.csr.Lists;
import dev.triadic.graph.csr.OrientedGraph;

/**
 * The fast kernel. It finds each triangle at its middle corner: it marks the vertices above the
 * middle once, then for each bottom scans only the part of its list that comes before the middle.
 * Where both have a row in {@link HubRows}, the hubs are intersected 64 at a time instead, and the
 * scan starts after them. A comparison is one list item scanned or one word intersected.
 */
final class HubKernel extends OrientedKernel {
  /** Bottoms whose lists are looked up together, so that their cache misses overlap. */
  private static final int BATCH = 128;

  /** The cost of reaching a bottom's list, in comparisons. */
  private static final long JOB_COST = 16;

  private final HubRows rows;

  HubKernel(OrientedGraph graph, HubRows rows) {
    super(graph);
    this.rows = rows;
  }

  @Override
  public Lists jobs() {
    return graph.below();
  }

  @Override
  public long estimate(int middle) {
    return graph.below().length(middle) * perJob(middle);
  }

  @Override
  public long estimate(int middle, int bottom) {
    return perJob(middle);
  }

  /** Takes a bottom's list to be like the middle's, which spares planning a pass over the edges. */
  private long perJob(int middle) {
    if (middle >= rows.rowCount()) {
      return JOB_COST + effectiveDegree(middle);
    }
    int tail = aboveOffsets[middle + 1] - rows.tails()[middle];
    return JOB_COST + Math.min(rows.words(), middle / Long.SIZE) + tail / 2;
  }

  @Override
  public Worker newWorker(Tally tally) {
    return new Scanner(tally);
  }

  private final class Scanner implements Worker {
    private final Tally tally;
    private final RowIntersector intersector;

    /**
     * Bit 0 marks a vertex above the middle; the other bits count how often it was scanned. Scans
     * count unmarked vertices too, which needs no branch and is wiped when they are next marked.
     */
    private final int[] cells = new int[graph.vertexCount()];

    private final int[] withRow = new int[BATCH];
    private final int[] toScan = new int[2 * BATCH];
    private final int[] starts = new int[2 * BATCH];
    private int withRowCount;
    private int toScanCount;
    private long comparisons;

    Scanner(Tally tally) {
      this.tally = tally;
      this.intersector = new RowIntersector(rows, tally);
    }

    @Override
    public long run(int middle, int from, int to) {
      if (effectiveDegree(middle) == 0) {
        return 0;
      }
      comparisons = 0;
      mark(middle);
      long found = 0;
      for (int slot = from; slot < to; slot += Math.min(BATCH, to - slot)) {
        found += runBatch(middle, slot, slot + Math.min(BATCH, to - slot));
      }
      tally.add(middle, found);
      creditMarked(middle);
      if (middle < rows.rowCount()) {
        intersector.creditHubs(middle);
      }
      return comparisons;
    }

    private long runBatch(int middle, int from, int to) {
      split(from, to);
      int count = findStarts(middle, toScan, toScanCount, aboveOffsets, 0);
      if (middle < rows.rowCount() && aboveOffsets[middle + 1] > rows.tails()[middle]) {
        count = findStarts(middle, withRow, withRowCount, rows.tails(), count);
      }
      comparisons += (long) withRowCount * intersector.wordsOf(middle);
      return scanAll(middle, count) + intersector.intersect(middle, withRow, withRowCount);
    }

    /** Writes each bottom to both arrays and advances one, as a branch would be a coin toss. */
    private void split(int from, int to) {
      int[] below = graph.below().items();
      int rowCount = rows.rowCount();
      int dense = 0;
      for (int slot = from; slot < to; slot++) {
        int bottom = below[slot];
        withRow[dense] = bottom;
        toScan[slot - from - dense] = bottom;
        dense += (bottom - rowCount) >>> 31;
      }
      withRowCount = dense;
      toScanCount = to - from - dense;
    }

    /** Appends the bottoms that have something to scan, and so fetches their lists into cache. */
    private int findStarts(int middle, int[] bottoms, int length, int[] firstSlots, int at) {
      int count = at;
      for (int i = 0; i < length; i++) {
        int bottom = bottoms[i];
        int start = firstSlots[bottom];
        toScan[count] = bottom;
        starts[count] = start;
        count += (above[start] - middle) >>> 31;
      }
      return count;
    }

    private long scanAll(int middle, int count) {
      int[] above = HubKernel.this.above;
      int[] cells = this.cells;
      long found = 0;
      long scanned = 0;
      for (int i = 0; i < count; i++) {
        int slot = starts[i];
        int triangles = 0;
        // The middle is in the list, so it ends the scan.
        for (int top = above[slot]; top != middle; top = above[++slot]) {
          int cell = cells[top];
          cells[top] = cell + 2;
          triangles += cell & 1;
        }
        scanned += slot - starts[i];
        tally.add(toScan[i], triangles);
        found += triangles;
      }
      comparisons += scanned;
      return found;
    }

    private void mark(int middle) {
      for (int slot = aboveOffsets[middle]; slot < aboveOffsets[middle + 1]; slot++) {
        cells[above[slot]] = 1;
      }
    }

    private void creditMarked(int middle) {
      for (int slot = aboveOffsets[middle]; slot < aboveOffsets[middle + 1]; slot++) {
        int top = above[slot];
        tally.add(top, cells[top] >>> 1);
        cells[top] = 0;
      }
    }
  }
}
