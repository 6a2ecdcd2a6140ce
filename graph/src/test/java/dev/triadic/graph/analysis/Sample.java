package dev.triadic.graph.analysis;

import dev.triadic.graph.csr.Csr;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/** A test graph, held both by JGraphT and in compact form. */
record Sample(String name, SimpleGraph<Integer, DefaultEdge> reference, Csr graph) {

  /** Sparse and dense, connected and not, with the shapes that strain one kernel or another. */
  static Stream<Sample> small() {
    Stream<Sample> shapes =
        Stream.of(
            of("empty", 0, List.of()),
            of("isolated", 3, List.of()),
            ring(9),
            ring(10),
            grid(4, 5),
            grid(1, 12),
            of("star", 8, IntStream.range(1, 8).mapToObj(v -> new int[] {0, v}).toList()));
    return Stream.concat(
        shapes,
        IntStream.range(0, 40)
            .mapToObj(seed -> random(6 + seed, (1 + seed % 7) * (3 + seed), seed)));
  }

  static Sample random(int vertices, int draws, int seed) {
    Random random = new Random(seed);
    List<int[]> edges = new ArrayList<>();
    for (int i = 0; i < draws; i++) {
      // The square makes hubs of the low numbers.
      double skewed = Math.pow(random.nextDouble(), 2);
      edges.add(new int[] {(int) (skewed * vertices), random.nextInt(vertices)});
    }
    return of("random with seed " + seed, vertices, edges);
  }

  /** Groups of consecutive vertices, each vertex drawing 8 neighbors inside and 1 anywhere. */
  static Sample planted(int groups, int size) {
    Random random = new Random(groups);
    List<int[]> edges = new ArrayList<>();
    for (int v = 0; v < groups * size; v++) {
      for (int i = 0; i < 8; i++) {
        edges.add(new int[] {v, v / size * size + random.nextInt(size)});
      }
      edges.add(new int[] {v, random.nextInt(groups * size)});
    }
    return of("planted", groups * size, edges);
  }

  static Sample ring(int n) {
    return of("ring", n, IntStream.range(0, n).mapToObj(v -> new int[] {v, (v + 1) % n}).toList());
  }

  static Sample grid(int rows, int columns) {
    List<int[]> edges = new ArrayList<>();
    for (int v = 0; v < rows * columns; v++) {
      edges.add(new int[] {v, (v + 1) % columns == 0 ? v : v + 1});
      edges.add(new int[] {v, v + columns < rows * columns ? v + columns : v});
    }
    return of("grid", rows * columns, edges);
  }

  static Sample of(String name, int vertices, List<int[]> edges) {
    SimpleGraph<Integer, DefaultEdge> reference = new SimpleGraph<>(DefaultEdge.class);
    IntStream.range(0, vertices).forEach(reference::addVertex);
    edges.stream().filter(e -> e[0] != e[1]).forEach(e -> reference.addEdge(e[0], e[1]));
    int[] offsets = new int[vertices + 1];
    for (int v = 0; v < vertices; v++) {
      offsets[v + 1] = offsets[v] + reference.degreeOf(v);
    }
    int[] neighbors =
        IntStream.range(0, vertices)
            .flatMap(v -> Graphs.neighborListOf(reference, v).stream().mapToInt(u -> u).sorted())
            .toArray();
    return new Sample(name, reference, new Csr(offsets, neighbors));
  }

  static List<Set<Integer>> groups(Partition partition) {
    List<Set<Integer>> groups = new ArrayList<>();
    IntStream.range(0, partition.count()).forEach(group -> groups.add(new HashSet<>()));
    IntStream.range(0, partition.groupOf().length)
        .forEach(v -> groups.get(partition.groupOf()[v]).add(v));
    return groups;
  }

  int size() {
    return graph.vertexCount();
  }

  Set<Integer> neighbors(int v) {
    return Graphs.neighborSetOf(reference, v);
  }

  /** Infinite where no path leads. */
  double[] distances(int source) {
    var paths = new BFSShortestPath<>(reference).getPaths(source);
    return IntStream.range(0, size()).mapToDouble(paths::getWeight).toArray();
  }

  @Override
  public String toString() {
    return name + ", " + size() + " vertices";
  }
}
