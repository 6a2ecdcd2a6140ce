package dev.triadic.graph.generate;

/** Receives generated events. */
public interface EdgeSink {
  /** The time is in milliseconds since 1970, or 0 from a generator that gives none. */
  void accept(int src, int dst, boolean remove, long time);
}
