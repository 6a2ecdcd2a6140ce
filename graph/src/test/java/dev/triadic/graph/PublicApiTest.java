package dev.triadic.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublicApiTest {

  @Test
  void countsABuiltGraph() {
    Graph graph =
        Graph.builder()
            .addEdge("ann", "bob")
            .addEdge("bob", "ann")
            .addEdge("bob", "7")
            .addEdge("7", "ann")
            .addEdge(7, 8)
            .addVertex("dee")
            .build();
    TriangleCounts counts = TriangleCounter.onAllCores().count(graph);

    int seven = graph.vertex("7").orElseThrow();
    assertThat(graph.id(seven)).isEqualTo("7");
    assertThat(graph.vertex("007")).isEmpty();
    assertThat(graph.edgeCount()).isEqualTo(4);
    assertThat(graph.degree(seven)).isEqualTo(3).isEqualTo(counts.degree(seven));
    assertThat(counts.triangles(seven)).isEqualTo(1);
    assertThat(counts.clustering(seven)).isEqualTo(1.0 / 3);
    assertThat(counts.figures().vertices()).isEqualTo(5);
    assertThat(TriangleCounter.onThreads(7).count(graph).figures()).isEqualTo(counts.figures());
  }

  @Test
  void readsAFileAndNamesABadLine(@TempDir Path folder) throws IOException {
    Path good = Files.writeString(folder.resolve("good.csv"), "src,dst\na,b\nb,c\nc,a\n");
    assertThat(TriangleCounter.onThreads(1).count(Graph.read(good)).figures())
        .isEqualTo(new Figures(3, 3, 1, 3, 1));

    Path bad = Files.writeString(folder.resolve("bad.txt"), "1 2\n2 3\n3\n");
    assertThatThrownBy(() -> Graph.read(bad))
        .isInstanceOf(BadInputException.class)
        .hasMessageFindingMatch("bad.txt.*3");
  }

  @Test
  void refusesMisuse() {
    Graph.Builder builder = Graph.builder().addEdge(1, 2);
    Graph graph = builder.build();
    assertThatThrownBy(() -> builder.addEdge(2, 3)).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> graph.id(2)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> TriangleCounter.onThreads(0))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
