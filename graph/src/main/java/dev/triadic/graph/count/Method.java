package dev.triadic.graph.count;

/** The kernels to choose from. All give the same counts. */
public enum Method {
  /** Edges oriented by degree; bit rows for the hubs and marks for the rest. The fastest. */
  HUBS,
  /** Edges oriented by degree; sorted lists merged, as in Arifuzzaman's dissertation. */
  MERGE,
  /** Whole neighbor lists merged from both ends of each edge, as by Green, Munguía and Bader. */
  UNORIENTED,
  /** {@link #UNORIENTED}, but only for edges with both ends in a vertex cover. */
  VERTEX_COVER
}
