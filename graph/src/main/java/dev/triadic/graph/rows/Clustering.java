package dev.triadic.graph.rows;

/** The per-vertex definitions. */
public final class Clustering {
  private Clustering() {}

  public static long wedges(long degree) {
    return degree * (degree - 1) / 2;
  }

  public static double coefficient(long degree, long triangles) {
    return degree < 2 ? 0 : (double) triangles / wedges(degree);
  }
}
