package dev.triadic.graph.io;

import java.nio.file.Path;

/** Loads the graph that a file's events leave behind. */
public final class EdgeListLoader {
  private EdgeListLoader() {}

  public static EdgeList load(
      Path path, ReadOptions options, LoadOptions load, int threads, ReadListener listener) {
    EdgeList.Builder builder = new EdgeList.Builder();
    EdgeFiles.read(
        path,
        options,
        event -> {
          if (event.remove || event.row.length > 0 || load.window() != null) {
            throw new EventException("removes, rows and windows are not supported yet");
          }
          builder.add(event.src, event.dst);
        },
        listener);
    return builder.build();
  }
}
