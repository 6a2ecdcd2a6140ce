package dev.triadic.graph.count;

import dev.triadic.graph.csr.OrientedGraph;

/** A kernel that meets each triangle once, and whose vertices are ranks. */
abstract class OrientedKernel implements Kernel {
  final OrientedGraph graph;
  final int[] aboveOffsets;
  final int[] above;

  OrientedKernel(OrientedGraph graph) {
    this.graph = graph;
    this.aboveOffsets = graph.above().offsets();
    this.above = graph.above().items();
  }

  @Override
  public final int degree(int v) {
    return graph.degree(v);
  }

  @Override
  public final int effectiveDegree(int v) {
    return aboveOffsets[v + 1] - aboveOffsets[v];
  }
}
