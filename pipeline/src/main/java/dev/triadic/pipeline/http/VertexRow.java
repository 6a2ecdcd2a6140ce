package dev.triadic.pipeline.http;

import dev.triadic.graph.rows.Clustering;

/** A vertex as it stands at an epoch. */
record VertexRow(String vertex, int degree, long triangles, double clustering, long epoch) {

  static VertexRow of(String vertex, int degree, long triangles, long epoch) {
    return new VertexRow(
        vertex, degree, triangles, Clustering.coefficient(degree, triangles), epoch);
  }
}
