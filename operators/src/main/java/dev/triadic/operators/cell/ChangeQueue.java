package dev.triadic.operators.cell;

import java.util.Arrays;

/**
 * A cell's waiting changes, to be sorted into groups by one end's list. That end, the anchor, is
 * the one with the lower number: hubs tend to be seen early. An edge's changes have one anchor and
 * the sort is stable, so they stay in order.
 */
final class ChangeQueue {
  // The low four bits are sides: for the first end and then the second, that of the list with the
  // third corners and that of the list which holds the opposite end.
  static final int ADD = 1 << 4;
  static final int COUNTS_TRIANGLES = 1 << 5;
  static final int COUNTS_DEGREES = 1 << 6;

  private static final int DIGIT_BITS = 11;

  /** The anchor and its side, above the change's place in the two arrays below. */
  private long[] order = new long[0];

  private int[] others = new int[0];
  private byte[] flags = new byte[0];
  private int size;

  /** The flags that follow from the colors alone. */
  static int flagsFor(int firstColor, int secondColor, int thirdColor) {
    return ColoredEdge.side(thirdColor, secondColor)
        | (ColoredEdge.side(secondColor, thirdColor) << 1)
        | (ColoredEdge.side(thirdColor, firstColor) << 2)
        | (ColoredEdge.side(firstColor, thirdColor) << 3)
        // Of the cells that an edge reaches, exactly one counts it towards the degrees.
        | (thirdColor == firstColor ? COUNTS_DEGREES : 0);
  }

  static int anchorThirdSide(int flags) {
    return flags & 1;
  }

  static int anchorLinkSide(int flags) {
    return (flags >>> 1) & 1;
  }

  static int otherThirdSide(int flags) {
    return (flags >>> 2) & 1;
  }

  static int otherLinkSide(int flags) {
    return (flags >>> 3) & 1;
  }

  void add(int first, int second, int firstToSecond) {
    if (size == order.length) {
      resize(2 * size + 64);
    }
    int swapped = (firstToSecond & ~15) | ((firstToSecond & 3) << 2) | ((firstToSecond >>> 2) & 3);
    int oriented = first < second ? firstToSecond : swapped;
    order[size] = ((2L * Math.min(first, second) + anchorThirdSide(oriented)) << 32) | size;
    others[size] = Math.max(first, second);
    flags[size++] = (byte) oriented;
  }

  /** Sorts by radix, and returns the number of changes. */
  int sort() {
    if (size < 1 << DIGIT_BITS) {
      Arrays.sort(order, 0, size);
      return size;
    }
    long usedBits = Arrays.stream(order, 0, size).reduce(0, (a, b) -> a | b);
    long[] spare = new long[order.length];
    for (int shift = 32; shift < Long.SIZE && usedBits >>> shift != 0; shift += DIGIT_BITS) {
      distribute(order, spare, shift);
      long[] sorted = spare;
      spare = order;
      order = sorted;
    }
    return size;
  }

  int anchor(int change) {
    return (int) (order[change] >>> 33);
  }

  int other(int change) {
    return others[(int) order[change]];
  }

  int flags(int change) {
    return flags[(int) order[change]];
  }

  int endOfGroup(int change) {
    int end = change + 1;
    while (end < size && order[end] >>> 32 == order[change] >>> 32) {
      end++;
    }
    return end;
  }

  void clear() {
    if (size < order.length / 8) {
      resize(order.length / 2);
    }
    size = 0;
  }

  private void distribute(long[] from, long[] to, int shift) {
    int mask = (1 << DIGIT_BITS) - 1;
    int[] starts = new int[mask + 2];
    for (int i = 0; i < size; i++) {
      starts[((int) (from[i] >>> shift) & mask) + 1]++;
    }
    for (int digit = 0; digit <= mask; digit++) {
      starts[digit + 1] += starts[digit];
    }
    for (int i = 0; i < size; i++) {
      to[starts[(int) (from[i] >>> shift) & mask]++] = from[i];
    }
  }

  private void resize(int capacity) {
    order = Arrays.copyOf(order, capacity);
    others = Arrays.copyOf(others, capacity);
    flags = Arrays.copyOf(flags, capacity);
  }
}
