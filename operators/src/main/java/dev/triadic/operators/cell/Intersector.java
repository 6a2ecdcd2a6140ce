package dev.triadic.operators.cell;

/** Finds the common members of two neighbor lists, in time linear in the shorter. */
final class Intersector {
  /** A list gets a bitmap of its own once that takes at most this many words for each member. */
  private static final int BITMAP_WORDS_PER_MEMBER = 4;

  private static final int LEAST_HUB_SIZE = 32;

  /** A hash lookup costs about as much as scanning this many slots against a bitmap. */
  private static final int SLOTS_PER_LOOKUP = 12;

  private long[] marks = new long[0];
  private int[] common = new int[16];
  private long work;

  /** The last intersection's members, at the front. */
  int[] common() {
    return common;
  }

  /** The summed lengths of the shorter lists so far. */
  long work() {
    return work;
  }

  /** Returns the number of common members. A bitmap of {@code words} words covers all vertices. */
  int intersect(AdjacencyPage page, int list, AdjacencyPage otherPage, int otherList, int words) {
    return page.size(list) <= otherPage.size(otherList)
        ? probe(page.set(list), page.size(list), otherPage, otherList, words)
        : probe(otherPage.set(otherList), otherPage.size(otherList), page, list, words);
  }

  static void mark(int[] set, long[] bitmap) {
    for (int vertex : set) {
      bitmap[vertex >>> 6] |= 1L << vertex;
    }
    bitmap[0] &= ~1L;
  }

  private int probe(int[] shorter, int shorterSize, AdjacencyPage page, int list, int words) {
    if (shorterSize == 0) {
      return 0;
    }
    work += shorterSize;
    if (common.length <= shorterSize) {
      common = new int[2 * shorterSize];
    }
    int size = page.size(list);
    if (size >= LEAST_HUB_SIZE && size >= words / BITMAP_WORDS_PER_MEMBER) {
      return scan(shorter, page.bitmap(list, words));
    }
    int[] longer = page.set(list);
    if (shorterSize <= 2 || longer.length > (long) SLOTS_PER_LOOKUP * shorterSize) {
      return lookUp(shorter, longer);
    }
    if (marks.length < words) {
      marks = new long[words];
    }
    mark(shorter, marks);
    int found = scan(longer, marks);
    for (int vertex : shorter) {
      marks[vertex >>> 6] = 0;
    }
    return found;
  }

  /** No branch depends on the data: every slot is written, and kept only if its bit is set. */
  private int scan(int[] set, long[] bitmap) {
    int[] out = common;
    int found = 0;
    for (int vertex : set) {
      out[found] = vertex;
      found += (int) (bitmap[vertex >>> 6] >>> vertex) & 1;
    }
    return found;
  }

  private int lookUp(int[] shorter, int[] longer) {
    int found = 0;
    for (int vertex : shorter) {
      if (vertex != 0 && longer[NeighborSets.find(longer, vertex)] != 0) {
        common[found++] = vertex;
      }
    }
    return found;
  }
}
