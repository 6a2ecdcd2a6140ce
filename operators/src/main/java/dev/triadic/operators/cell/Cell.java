package dev.triadic.operators.cell;

import dev.triadic.graph.io.Slice;
import dev.triadic.operators.codec.Hashing;
import dev.triadic.operators.state.PageArray;
import dev.triadic.operators.state.PageCache;
import dev.triadic.operators.state.Shards;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;

/**
 * The subgraph of one multiset of three colors, and the changes to its triangles.
 *
 * <p>A cell takes its edges one at a time. A triangle is counted by the last of its edges to come
 * and uncounted by the first to go, so the sum is exact in whatever order different edges arrive. A
 * triangle has one cell, so the sum over cells is the whole graph's.
 */
final class Cell {
  private final PageCache cache;
  private final Intersector intersector;
  private final VertexNames names;
  private final PageArray<AdjacencyPage> adjacency;
  private final CornerChanges changes;

  /** Their numbers are freed only once their changes have been sent. */
  private IntOpenHashSet maybeIsolated = new IntOpenHashSet();

  Cell(PageCache cache, int route, Intersector intersector) {
    this.cache = cache;
    this.intersector = intersector;
    names = new VertexNames(cache, page -> Shards.pageKey(route, ~page));
    adjacency = new PageArray<>(cache, page -> Shards.pageKey(route, page), AdjacencyPage::new);
    changes = new CornerChanges(cache);
  }

  /** Adds or removes an edge, and with it the triangles whose third corner has the third color. */
  void apply(ColoredEdge edge, int thirdColor, boolean add) {
    int u = names.intern(edge.first, edge.firstHash);
    int v = names.intern(edge.second, edge.secondHash);
    int closed =
        intersector.intersect(
            pageOf(u),
            AdjacencyPage.list(u, ColoredEdge.side(thirdColor, edge.secondColor)),
            pageOf(v),
            AdjacencyPage.list(v, ColoredEdge.side(thirdColor, edge.firstColor)),
            changes.cover(names.limit()));
    int sign = add ? 1 : -1;
    // Of the cells that an edge reaches, exactly one counts it towards the degrees.
    int degree = thirdColor == edge.firstColor ? sign : 0;
    changes.addTriangleToEach(intersector.common(), closed, sign);
    changes.add(u, degree, (long) sign * closed);
    changes.add(v, degree, (long) sign * closed);
    link(u, ColoredEdge.side(edge.secondColor, thirdColor), v, add);
    link(v, ColoredEdge.side(edge.firstColor, thirdColor), u, add);
  }

  /** Adds an edge without counting anything. */
  void load(ColoredEdge edge, int thirdColor) {
    int u = names.intern(edge.first, edge.firstHash);
    int v = names.intern(edge.second, edge.secondHash);
    link(u, ColoredEdge.side(edge.secondColor, thirdColor), v, true);
    link(v, ColoredEdge.side(edge.firstColor, thirdColor), u, true);
  }

  void drain(Cells.ChangeListener listener) {
    Slice id = new Slice();
    changes.drain(
        (vertex, degree, triangles) -> {
          cache.trim();
          listener.changed(names.idOf(vertex, id), degree, triangles);
        });
    int[] candidates = maybeIsolated.toIntArray();
    maybeIsolated = new IntOpenHashSet();
    Arrays.sort(candidates);
    for (int vertex : candidates) {
      cache.trim();
      if (pageOf(vertex).isIsolated(vertex)) {
        names.free(vertex);
      }
    }
  }

  /** The sum of {@link CellDigests#ofEntry} over all lists. */
  long digest() {
    long[] hashes = new long[names.limit()];
    Slice id = new Slice();
    for (int vertex = 1; vertex < hashes.length; vertex++) {
      cache.trim();
      hashes[vertex] = Hashing.of(names.idOf(vertex, id));
    }
    long digest = 0;
    for (int vertex = 1; vertex < hashes.length; vertex++) {
      cache.trim();
      for (int side = 0; side < 2; side++) {
        for (int neighbor : pageOf(vertex).set(AdjacencyPage.list(vertex, side))) {
          if (neighbor != 0) {
            long neighborHash = neighbor < hashes.length ? hashes[neighbor] : neighbor;
            digest += CellDigests.ofEntry(hashes[vertex], side, neighborHash);
          }
        }
      }
    }
    return digest;
  }

  private void link(int vertex, int side, int neighbor, boolean add) {
    AdjacencyPage page = pageOf(vertex);
    page.change(AdjacencyPage.list(vertex, side), neighbor, add);
    if (!add && page.isIsolated(vertex)) {
      maybeIsolated.add(vertex);
    }
  }

  private AdjacencyPage pageOf(int vertex) {
    return adjacency.get(vertex / AdjacencyPage.VERTICES);
  }
}
