package dev.triadic.operators.cell;

import dev.triadic.operators.state.PageCache;
import java.util.Arrays;

/** What a cell's vertices gained or lost in this epoch, summed so that each is sent once. */
final class CornerChanges {
  interface Visitor {
    void visit(int vertex, int degree, long triangles);
  }

  private static final long[] UNTOUCHED = new long[512];

  private final PageCache cache;
  private long[] triangles = new long[0];
  private int[] degrees = new int[0];
  private long[] touched = new long[0];

  CornerChanges(PageCache cache) {
    this.cache = cache;
  }

  /** Makes room for vertices below the limit, and returns the words of a bitmap over them. */
  int cover(int limit) {
    if (limit > triangles.length) {
      int words = (limit + limit / 2) / Long.SIZE + 1;
      cache.pin((long) (words - touched.length) * Long.SIZE * (Long.BYTES + Integer.BYTES));
      touched = Arrays.copyOf(touched, words);
      triangles = Arrays.copyOf(triangles, words * Long.SIZE);
      degrees = Arrays.copyOf(degrees, words * Long.SIZE);
    }
    return touched.length;
  }

  int fetch(int vertex) {
    return (int) triangles[vertex] + degrees[vertex];
  }

  void add(int vertex, int degree, long triangleChange) {
    if (degree != 0 || triangleChange != 0) {
      degrees[vertex] += degree;
      triangles[vertex] += triangleChange;
      touched[vertex >>> 6] |= 1L << vertex;
    }
  }

  void addTriangleToEach(int[] vertices, int count, int sign) {
    for (int i = 0; i < count; i++) {
      int vertex = vertices[i];
      triangles[vertex] += sign;
      touched[vertex >>> 6] |= 1L << vertex;
    }
  }

  /** Visits and clears every change that does not cancel out, in the order of the name pages. */
  void drain(Visitor visitor) {
    for (int word = nextTouched(0); word < touched.length; word = nextTouched(word + 1)) {
      for (long bits = touched[word]; bits != 0; bits &= bits - 1) {
        int vertex = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        if (degrees[vertex] != 0 || triangles[vertex] != 0) {
          visitor.visit(vertex, degrees[vertex], triangles[vertex]);
          degrees[vertex] = 0;
          triangles[vertex] = 0;
        }
      }
      touched[word] = 0;
    }
  }

  /** A quiet epoch on a large graph is nearly all gaps, which the JVM compares in vectors. */
  private int nextTouched(int from) {
    for (int start = from; start < touched.length; start += UNTOUCHED.length) {
      int length = Math.min(UNTOUCHED.length, touched.length - start);
      int offset = Arrays.mismatch(touched, start, start + length, UNTOUCHED, 0, length);
      if (offset >= 0) {
        return start + offset;
      }
    }
    return touched.length;
  }
}
