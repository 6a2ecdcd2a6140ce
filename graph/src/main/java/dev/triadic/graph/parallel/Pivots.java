package dev.triadic.graph.parallel;

import java.util.function.IntToLongFunction;

/** Cuts items into consecutive ranges. Range i is from pivot i up to pivot i + 1. */
public final class Pivots {
  private Pivots() {}

  /** Ranges of equally many items. */
  public static int[] even(int size, int parts) {
    int[] pivots = new int[parts + 1];
    for (int part = 0; part <= parts; part++) {
      pivots[part] = (int) ((long) size * part / parts);
    }
    return pivots;
  }

  /** Ranges of equal work, from its exclusive prefix sums, whose last element is the total. */
  public static int[] balanced(long[] workBefore, int parts) {
    return balanced(i -> workBefore[i], workBefore.length - 1, parts);
  }

  /** Ranges of vertices with equally many neighbors, from the offsets of their lists. */
  public static int[] balanced(int[] offsets, int parts) {
    return balanced(i -> offsets[i], offsets.length - 1, parts);
  }

  private static int[] balanced(IntToLongFunction workBefore, int size, int parts) {
    double total = (double) workBefore.applyAsLong(size);
    int[] pivots = new int[parts + 1];
    for (int part = 1; part < parts; part++) {
      pivots[part] = nearest(workBefore, pivots[part - 1], size, Math.round(total * part / parts));
    }
    pivots[parts] = size;
    return pivots;
  }

  /** By binary search, the index from {@code low} to {@code high} whose sum is nearest a target. */
  public static int nearest(IntToLongFunction workBefore, int low, int high, long target) {
    int from = low;
    int to = high;
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (workBefore.applyAsLong(middle) < target) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    boolean previousIsNearer =
        from > low
            && target - workBefore.applyAsLong(from - 1) < workBefore.applyAsLong(from) - target;
    return previousIsNearer ? from - 1 : from;
  }
}
