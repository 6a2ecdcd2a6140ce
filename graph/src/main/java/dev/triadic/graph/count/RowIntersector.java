package dev.triadic.graph.count;

/**
 * Intersects one middle vertex's bit row with the rows of many bottom vertices, eight at a time.
 *
 * <p>A popcount tells how many triangles a bottom is in, but each hub also needs the number of rows
 * that have its bit. Those sums are kept bit-sliced: bit b of word w in plane p is bit p of the sum
 * for hub 64 w + b. Carry-save adders fold eight rows into them in about 40 operations a word,
 * however many triangles that is.
 */
final class RowIntersector {
  static final int GROUP = 8;

  private static final int LOW_PLANES = 3;

  private final long[] bits;
  private final int stride;
  private final int emptyRow;
  private final Tally tally;
  private final long[] planes;
  private final long[] carries;
  private final int[] starts = new int[GROUP];
  private int planesInUse = LOW_PLANES;

  RowIntersector(HubRows rows, Tally tally) {
    this.bits = rows.bits();
    this.stride = rows.words();
    this.emptyRow = rows.emptyRow();
    this.tally = tally;
    this.planes = new long[Integer.SIZE * stride];
    this.carries = new long[stride];
  }

  /** The words of a row that can hold a bit, as only ranks above the vertex have one. */
  int wordsOf(int middle) {
    return Math.min(stride, (middle + Long.SIZE - 1) >>> 6);
  }

  /** Credits the bottoms, holds back the hubs' credits, and returns the triangles found. */
  long intersect(int middle, int[] bottoms, int count) {
    int words = wordsOf(middle);
    long found = 0;
    for (int first = 0; first < count; first += GROUP) {
      found += intersectGroup(middle, words, bottoms, first, Math.min(GROUP, count - first));
    }
    return found;
  }

  /** Credits the hubs with the triangles found since the last call. */
  void creditHubs(int middle) {
    int words = wordsOf(middle);
    for (int plane = 0; plane < planesInUse; plane++) {
      creditPlane(plane, words);
    }
    planesInUse = LOW_PLANES;
  }

  private void creditPlane(int plane, int words) {
    for (int word = 0; word < words; word++) {
      for (long set = planes[plane * stride + word]; set != 0; set &= set - 1) {
        tally.add(word * Long.SIZE + Long.numberOfTrailingZeros(set), 1L << plane);
      }
      planes[plane * stride + word] = 0;
    }
  }

  private int intersectGroup(int middle, int words, int[] bottoms, int first, int count) {
    for (int i = 0; i < GROUP; i++) {
      starts[i] = i < count ? bottoms[first + i] * stride : emptyRow;
    }
    // Four rows' counts share a long: a row has at most 16,384 bits.
    long low = addFour(middle * stride, words, 0);
    long high = addFourAndCarry(middle * stride, words);
    int plane = LOW_PLANES;
    while (ripple(plane * stride, words)) {
      plane++;
    }
    planesInUse = Math.max(planesInUse, plane + 1);
    int found = 0;
    for (int i = 0; i < count; i++) {
      int triangles = (int) ((i < 4 ? low : high) >>> (16 * i)) & 0xffff;
      tally.add(bottoms[first + i], triangles);
      found += triangles;
    }
    return found;
  }

  private long addFour(int mask, int words, int at) {
    long[] bits = this.bits;
    long[] planes = this.planes;
    long[] carries = this.carries;
    int twosAt = stride;
    int r0 = starts[at], r1 = starts[at + 1], r2 = starts[at + 2], r3 = starts[at + 3];
    long counts = 0;
    for (int w = 0; w < words; w++) {
      long m = bits[mask + w];
      long a = bits[r0 + w] & m, b = bits[r1 + w] & m, c = bits[r2 + w] & m, d = bits[r3 + w] & m;
      counts +=
          Long.bitCount(a)
              + ((long) Long.bitCount(b) << 16)
              + ((long) Long.bitCount(c) << 32)
              + ((long) Long.bitCount(d) << 48);
      long ones = planes[w];
      long ab = a ^ b;
      long t1 = (a & b) | (ab & ones);
      ones ^= ab;
      long cd = c ^ d;
      long t2 = (c & d) | (cd & ones);
      planes[w] = ones ^ cd;
      long twos = planes[twosAt + w];
      long t = t1 ^ t2;
      planes[twosAt + w] = twos ^ t;
      carries[w] = (t1 & t2) | (t & twos);
    }
    return counts;
  }

  private long addFourAndCarry(int mask, int words) {
    long[] bits = this.bits;
    long[] planes = this.planes;
    long[] carries = this.carries;
    int twosAt = stride;
    int foursAt = 2 * stride;
    int r0 = starts[4], r1 = starts[5], r2 = starts[6], r3 = starts[7];
    long counts = 0;
    for (int w = 0; w < words; w++) {
      long m = bits[mask + w];
      long a = bits[r0 + w] & m, b = bits[r1 + w] & m, c = bits[r2 + w] & m, d = bits[r3 + w] & m;
      counts +=
          Long.bitCount(a)
              + ((long) Long.bitCount(b) << 16)
              + ((long) Long.bitCount(c) << 32)
              + ((long) Long.bitCount(d) << 48);
      long ones = planes[w];
      long ab = a ^ b;
      long t1 = (a & b) | (ab & ones);
      ones ^= ab;
      long cd = c ^ d;
      long t2 = (c & d) | (cd & ones);
      planes[w] = ones ^ cd;
      long twos = planes[twosAt + w];
      long t = t1 ^ t2;
      planes[twosAt + w] = twos ^ t;
      long f2 = (t1 & t2) | (t & twos);
      long f1 = carries[w];
      long fours = planes[foursAt + w];
      long f = f1 ^ f2;
      planes[foursAt + w] = fours ^ f;
      carries[w] = (f1 & f2) | (f & fours);
    }
    return counts;
  }

  /** Adds the carries to one plane, and tells whether any are left for the next. */
  private boolean ripple(int plane, int words) {
    long any = 0;
    for (int w = 0; w < words; w++) {
      long sum = planes[plane + w];
      long carry = carries[w];
      planes[plane + w] = sum ^ carry;
      carries[w] = sum & carry;
      any |= sum & carry;
    }
    return any != 0;
  }
}
