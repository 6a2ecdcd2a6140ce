package dev.triadic.graph.parallel;

/**
 * Exclusive prefix sums in place: each element becomes the sum of those before it. Give the array
 * one spare element at its end, and that becomes the total.
 */
public final class PrefixSums {
  private static final int BLOCK = 1 << 14;

  private PrefixSums() {}

  /** Sums blocks in parallel, scans the blocks' totals, then scans the blocks in parallel. */
  public static void exclusive(long[] values, int threads) {
    long[] before = new long[values.length / BLOCK + 1];
    Workers.forEachBlock(
        threads,
        values.length,
        BLOCK,
        (thread, from, to) -> before[from / BLOCK] = sum(values, from, to));
    scan(before, 0, before.length, 0);
    Workers.forEachBlock(
        threads,
        values.length,
        BLOCK,
        (thread, from, to) -> scan(values, from, to, before[from / BLOCK]));
  }

  /** On one thread. Throws {@link ArithmeticException} if the total does not fit an int. */
  public static void exclusive(int[] values) {
    int sum = 0;
    for (int i = 0; i < values.length; i++) {
      int value = values[i];
      values[i] = sum;
      sum = Math.addExact(sum, value);
    }
  }

  private static long sum(long[] values, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum;
  }

  private static void scan(long[] values, int from, int to, long start) {
    long sum = start;
    for (int i = from; i < to; i++) {
      long value = values[i];
      values[i] = sum;
      sum += value;
    }
  }
}
