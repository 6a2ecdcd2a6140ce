package dev.triadic.testing.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.triadic.testing.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyzeCommandTest {
  /** Two cliques of four joined by d-e, a leaf on h, and a pair apart. */
  static final String GRAPH =
      "a b\na c\na d\nb c\nb d\nc d\nd e\ne f\ne g\ne h\nf g\nf h\ng h\nh i\nx y\n";

  @TempDir Path folder;

  @Test
  void reportsEveryMetric() throws IOException {
    JsonNode report = analyze(GRAPH, "--metrics all --json").json();

    assertThat(report.fieldNames())
        .toIterable()
        .containsExactly(
            "graph",
            "degrees",
            "components",
            "cores",
            "diameter",
            "betweenness",
            "jaccard",
            "communities");
    assertThat(report.at("/graph/triangles").asInt()).isEqualTo(8);
    assertThat(report.at("/degrees/mean").asDouble()).isCloseTo(30.0 / 11, within(1e-12));
    assertThat(report.at("/degrees/variance").asDouble()).isCloseTo(156.0 / 121, within(1e-12));
    assertThat(report.at("/degrees/distribution/1").toString())
        .isEqualTo("{\"degree\":3,\"vertices\":5}");
    assertThat(report.at("/components/count").asInt()).isEqualTo(2);
    assertThat(report.at("/cores/vertices_at_maximum").asInt()).isEqualTo(8);
    assertThat(report.at("/diameter/length").asInt()).isEqualTo(4);
    assertThat(report.at("/betweenness/top/0").toString())
        .isEqualTo("{\"vertex\":\"e\",\"betweenness\":16.0,\"degree\":4}");
    assertThat(report.at("/jaccard/weak_edges").asInt()).isEqualTo(3);
    assertThat(report.at("/jaccard/transition_curve/0/edge_share").isNull()).isTrue();
    assertThat(report.at("/communities/modularity").asDouble())
        .isCloseTo(442.0 / 900, within(1e-12));
  }

  @Test
  void addsAColumnForEachPerVertexMetric() throws IOException {
    Path rows = folder.resolve("rows.csv");
    assertThat(analyze(GRAPH, "--metrics all --output", rows).out()).contains("COMMUNITIES");
    assertThat(Files.readAllLines(rows))
        .hasSize(12)
        .startsWith("vertex,degree,triangles,clustering,component,core,betweenness,community")
        .contains("d,4,3,0.5,0,3,15.0,1", "x,1,0,0.0,1,1,0.0,2");
  }

  @Test
  void labelsWhatIsSampled() throws IOException {
    assertThat(analyze(GRAPH, "--metrics diameter,betweenness --samples 3").out())
        .contains("A lower bound", "Estimated, over shortest paths");
  }

  @ParameterizedTest
  @CsvSource({
    "largest-component, abcdefghi",
    "component:1, xy",
    "component=y, xy",
    "core:3, abcdefgh",
    "community:0, efghi",
    "community=a, abcd",
    "neighborhood=e, defgh",
    "neighborhood:2=i, efghi",
    "strong-edges, abcdefgh",
    "weak-edges, dehixy",
    "neighborhood=e --restrict core:2, efgh",
    "core:2 --restrict neighborhood=e, defgh"
  })
  void restrictsStepByStep(String steps, String vertices) throws IOException {
    Path rows = folder.resolve("rows.csv");
    analyze(GRAPH, "--json --restrict " + steps + " --output", rows).json();
    assertThat(Files.readAllLines(rows).stream().skip(1).map(row -> row.split(",", -1)[0]))
        .containsExactly(vertices.split("", vertices.length()));
  }

  @Test
  void scoresASuppliedPartitionAndReadsItsOwnRows() throws IOException {
    Path sides = folder.resolve("sides.txt");
    Files.writeString(sides, "node side\na L\nb L\nc L\nd R\ne R\nf R\nstranger R\n");
    String triangles = "a b\nb c\nc a\nc d\nd e\ne f\nf d\n";
    Path rows = folder.resolve("rows.csv");
    JsonNode supplied =
        analyze(triangles, "--json --metrics communities --partition", sides, "--output", rows)
            .json();

    assertThat(supplied.at("/communities/modularity").asDouble())
        .isCloseTo(5.0 / 14, within(1e-12));
    assertThat(supplied.at("/communities/top/0/community").asText()).isEqualTo("L");
    assertThat(supplied.at("/communities/top/0/conductance").asDouble()).isEqualTo(1.0 / 7);
    assertThat(analyze(triangles, "--json --metrics communities --partition", rows).json())
        .isEqualTo(supplied);
    assertThat(analyze(GRAPH, "--metrics communities --partition", sides).err())
        .contains("gives no community for the vertex 'g'");
    Files.writeString(sides, "a L\na R\n");
    assertThat(analyze(GRAPH, "--metrics communities --partition", sides).err())
        .contains("line 2", "already in the community 'L'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--sparsify local",
        "--algorithm hybrid --sparsify jaccard --jaccard-threshold 0.02 -k 1",
        "--algorithm label-propagation --sparsify global --keep 0.3 -k 2"
      })
  void dependsOnNeitherTheThreadsNorTheOrderOfLines(String flags) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 40_000; i++) {
      int v = random.nextInt(4000);
      lines.add("member-" + v + " member-" + (v + random.nextInt(100)) + "\n");
    }
    String all = flags + " --json --metrics all --samples 20 --seed 9 --top 4100 --threads ";
    JsonNode alone = analyze(String.join("", lines), all + 1).json();
    Collections.shuffle(lines, random);
    assertThat(analyze(String.join("", lines), all + 3).json()).isEqualTo(alone);
  }

  @Test
  void anEmptyGraphHasOnlyZeros() throws IOException {
    Cli run = analyze("", "--json --metrics all --exact --restrict largest-component");
    assertThat(run.json().at("/communities/count").asText()).isEqualTo("0");
    assertThat(run.out()).doesNotContain("NaN", "Infinity");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--metrics pagerank | choose from degrees, components",
        "--restrict core | write largest-component",
        "--restrict core:4 | the deepest is core:3",
        "--restrict component:2 | the graph has 2",
        "--restrict community:9 | no such community",
        "--restrict core:3 --restrict neighborhood=x | has no vertex",
        "--metrics betweenness -k 3 | must be 0, 1 or 2",
        "-k 1 | needs --metrics betweenness",
        "--samples 0 | at least 1",
        "--samples 5 --exact | not both",
        "--jaccard-threshold NaN | from 0 to 1",
        "--metrics communities --keep 0.5 | needs --sparsify",
        "--algorithm hybrid | need --metrics communities",
        "--export out.xlsx | must end in .graphml"
      })
  void refusesWrongFlagsAndLeavesNoFile(String flags, String cause) throws IOException {
    Cli run = analyze(GRAPH, flags + " --output", folder.resolve("rows.csv"));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err().lines()).last().asString().startsWith("triadic: ").contains(cause);
    assertThat(folder.toFile().list()).containsExactly("graph.txt");
  }

  @Test
  void willNotWriteOverItsInput() throws IOException {
    Cli run = analyze(GRAPH, "--restrict core:3 --export", folder.resolve("./graph.txt"));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(folder.resolve("graph.txt")).hasContent(GRAPH);
  }

  private Cli analyze(String edges, String flags, Object... more) throws IOException {
    Path file = Files.writeString(folder.resolve("graph.txt"), edges);
    return Cli.run("analyze", file, List.of(flags.split(" ")), List.of(more));
  }
}
