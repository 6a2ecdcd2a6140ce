package dev.triadic.graph.generate;

import java.util.SplittableRandom;

/** Random graph models. The same arguments always give the same edges in the same order. */
public final class Generators {
  /** Running sums of R-MAT's quadrant probabilities 0.57, 0.19 and 0.19, out of 2^32. */
  private static final long A = (long) (0.57 * 0x1p32);

  private static final long AB = (long) (0.76 * 0x1p32);
  private static final long ABC = (long) (0.95 * 0x1p32);

  private Generators() {}

  /**
   * R-MAT (Chakrabarti, Zhan and Faloutsos) on 2^scale vertices with shuffled labels. Repeats and
   * self-loops are kept.
   */
  public static void rmat(int scale, int edgesPerVertex, long seed, EdgeSink sink) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] labels = shuffled(1 << scale, random);
    for (long left = (long) edgesPerVertex << scale; left > 0; left--) {
      int src = 0;
      int dst = 0;
      long draws = 0;
      for (int level = 0; level < scale; level++) {
        draws = level % 2 == 0 ? random.nextLong() : draws >>> 32;
        long draw = draws & 0xffffffffL;
        // Sign bits in place of branches, which would be mispredicted half the time.
        src = (src << 1) | (int) ((AB - draw) >>> 63);
        dst = (dst << 1) | (int) (((A - draw) ^ (AB - draw) ^ (ABC - draw)) >>> 63);
      }
      sink.accept(labels[src], labels[dst], false, 0);
    }
  }

  /**
   * Preferential attachment (Barabási and Albert): after a first clique, each vertex joins {@code
   * edgesPerVertex} distinct earlier ones, chosen in proportion to their degrees.
   */
  public static void preferentialAttachment(
      int vertices, int edgesPerVertex, long seed, EdgeSink sink) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] ends = new int[Math.toIntExact(2L * vertices * edgesPerVertex)];
    int[] lastJoinedBy = new int[vertices];
    int used = 0;
    for (int vertex = 1; vertex < vertices; vertex++) {
      int earlier = used;
      for (int joined = 0; joined < Math.min(vertex, edgesPerVertex); ) {
        int other = vertex <= edgesPerVertex ? joined : ends[random.nextInt(earlier)];
        if (lastJoinedBy[other] != vertex) {
          lastJoinedBy[other] = vertex;
          ends[used++] = vertex;
          ends[used++] = other;
          sink.accept(vertex, other, false, 0);
          joined++;
        }
      }
    }
  }

  /**
   * Erdős–Rényi: every pair is an edge with the probability that gives {@code edgesPerVertex} on
   * average. It jumps from edge to edge, as Batagelj and Brandes describe.
   */
  public static void erdosRenyi(int vertices, int edgesPerVertex, long seed, EdgeSink sink) {
    SplittableRandom random = new SplittableRandom(seed);
    double logOfMiss = StrictMath.log1p(-Math.min(1, 2.0 * edgesPerVertex / (vertices - 1)));
    long smaller = -1;
    for (int larger = 1; larger < vertices; ) {
      smaller += 1 + (long) (StrictMath.log1p(-random.nextDouble()) / logOfMiss);
      while (smaller >= larger && larger < vertices) {
        smaller -= larger++;
      }
      if (larger < vertices) {
        sink.accept(larger, (int) smaller, false, 0);
      }
    }
  }

  /**
   * A small world (Watts and Strogatz): a ring on which each vertex joins the next {@code
   * edgesPerVertex}, each edge moved with probability {@code rewire} to a vertex further away. Two
   * moved edges may coincide.
   */
  public static void smallWorld(
      int vertices, int edgesPerVertex, double rewire, long seed, EdgeSink sink) {
    SplittableRandom random = new SplittableRandom(seed);
    int distant = vertices - 1 - 2 * edgesPerVertex;
    for (int vertex = 0; vertex < vertices; vertex++) {
      for (int step = 1; step <= edgesPerVertex; step++) {
        boolean moved = distant > 0 && random.nextDouble() < rewire;
        long ahead = moved ? edgesPerVertex + 1L + random.nextInt(distant) : step;
        sink.accept(vertex, (int) ((vertex + ahead) % vertices), false, 0);
      }
    }
  }

  private static int[] shuffled(int count, SplittableRandom random) {
    int[] labels = new int[count];
    for (int i = 0; i < count; i++) {
      int other = random.nextInt(i + 1);
      labels[i] = labels[other];
      labels[other] = i;
    }
    return labels;
  }
}
