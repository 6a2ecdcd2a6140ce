package dev.triadic.graph.generate;

import java.util.UUID;

/** How generated vertices are named. Each style gives different vertices different ids. */
public enum IdStyle {
  /** 0, 1, 2 and so on. */
  DENSE,
  /** Numbers spread over 63 bits. */
  SPARSE,
  UUID;

  void append(int vertex, StringBuilder to) {
    switch (this) {
      case DENSE -> to.append(vertex);
      // Multiplying by an odd number permutes the numbers below 2^63.
      case SPARSE -> to.append(((vertex + 1L) * 0x9e3779b97f4a7c15L) & Long.MAX_VALUE);
      case UUID -> {
        long high = (vertex + 1L) * 0xbf58476d1ce4e5b9L;
        long low = (vertex + 1L) * 0x94d049bb133111ebL;
        to.append(new java.util.UUID((high & ~0xf000L) | 0x4000, (low & (-1L >>> 2)) | (1L << 63)));
      }
    }
  }
}
