package dev.triadic.operators.cell;

import dev.triadic.graph.io.Slice;
import dev.triadic.operators.state.PageCache;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The cells of one worker. */
public final class Cells {
  /** Hears what one cell adds to a vertex. The two numbers are never both zero. */
  public interface ChangeListener {
    void changed(Slice id, long degree, long triangles);
  }

  private final PageCache cache;
  private final int colors;
  private final ColoredEdge edge;
  private final Intersector intersector = new Intersector();
  private final @Nullable Cell[] cells;

  public Cells(PageCache cache, CellLayout layout, IntPredicate ownsCell) {
    this.cache = cache;
    colors = layout.colors();
    edge = new ColoredEdge(layout);
    cells = new Cell[layout.cellCount()];
    for (int cell = 0; cell < cells.length; cell++) {
      if (ownsCell.test(cell)) {
        cells[cell] = new Cell(cache, layout.routeOf(cell), intersector);
      }
    }
  }

  /** Applies a real change: an edge's adds and removes must alternate. */
  public void apply(Slice edgeKey, boolean add) {
    cache.trim();
    edge.set(edgeKey);
    for (int third = 0; third < colors; third++) {
      Cell cell = cells[edge.cellWith(third)];
      if (cell != null) {
        cell.apply(edge, third, add);
      }
    }
  }

  /** Adds an edge whose triangles have been counted elsewhere. */
  public void load(Slice edgeKey) {
    cache.trim();
    edge.set(edgeKey);
    for (int third = 0; third < colors; third++) {
      Cell cell = cells[edge.cellWith(third)];
      if (cell != null) {
        cell.load(edge, third);
      }
    }
  }

  /** Hands over the changes since the last call. */
  public void drain(ChangeListener listener) {
    for (Cell cell : cells) {
      if (cell != null) {
        cell.drain(listener);
      }
    }
  }

  /** The sum over these cells, to hold against {@link CellDigests}. */
  public long digest() {
    long digest = 0;
    for (Cell cell : cells) {
      digest += cell == null ? 0 : cell.digest();
    }
    return digest;
  }

  /** The summed lengths of the shorter list of every intersection so far. */
  public long intersectionWork() {
    return intersector.work();
  }
}
