package dev.triadic.graph.analysis;

import dev.triadic.graph.csr.Csr;
import java.util.stream.IntStream;

/**
 * How well a partition fits a graph.
 *
 * @param volumes each group's sum of degrees
 * @param cuts the number of edges that leave each group
 */
public record PartitionQuality(long edges, long[] volumes, long[] cuts) {

  public static PartitionQuality of(Csr graph, Partition partition) {
    int[] offsets = graph.offsets();
    int[] neighbors = graph.neighbors();
    int[] groupOf = partition.groupOf();
    long[] volumes = new long[partition.count()];
    long[] cuts = new long[partition.count()];
    for (int v = 0; v < groupOf.length; v++) {
      int leaving = 0;
      for (int arc = offsets[v]; arc < offsets[v + 1]; arc++) {
        leaving += groupOf[neighbors[arc]] == groupOf[v] ? 0 : 1;
      }
      volumes[groupOf[v]] += graph.degree(v);
      cuts[groupOf[v]] += leaving;
    }
    return new PartitionQuality(offsets[groupOf.length] / 2, volumes, cuts);
  }

  /** Newman's modularity; 0 without edges. */
  public double modularity() {
    long arcs = 2 * edges;
    long scaled = 0;
    for (int group = 0; group < volumes.length; group++) {
      scaled += (volumes[group] - cuts[group]) * arcs - volumes[group] * volumes[group];
    }
    return arcs == 0 ? 0 : (double) scaled / (double) (arcs * arcs);
  }

  public long innerEdges(int group) {
    return (volumes[group] - cuts[group]) / 2;
  }

  /** The group's cut over the smaller of its volume and the rest's; 0 if no edge leaves. */
  public double conductance(int group) {
    long smallerSide = Math.min(volumes[group], 2 * edges - volumes[group]);
    return cuts[group] == 0 ? 0 : (double) cuts[group] / (double) smallerSide;
  }

  /** The mean over the groups that have an edge. */
  public double meanConductance() {
    return IntStream.range(0, volumes.length)
        .filter(group -> volumes[group] > 0)
        .mapToDouble(this::conductance)
        .average()
        .orElse(0);
  }
}
