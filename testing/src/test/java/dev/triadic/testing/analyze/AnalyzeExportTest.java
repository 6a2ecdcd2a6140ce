package dev.triadic.testing.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.triadic.testing.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class AnalyzeExportTest {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)>&amp;";
  private static final List<String> IDS = List.of("#1", "Lee, Ann", "李 \"Li\"", "007", MARKUP);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"out.csv", "out.tsv", "out.jsonl", "out.txt", "out.csv.gz"})
  void anExportedEdgeListReadsBackAsTheSameGraph(String name) throws IOException {
    Path export = folder.resolve(name);
    List<String> flags = List.of("--json", "--metrics", "all");
    JsonNode original = Cli.run("analyze", clique(), flags, "--export", export).json();
    assertThat(original.at("/degrees/top").findValuesAsText("vertex")).hasSameElementsAs(IDS);
    assertThat(Cli.run("analyze", export, flags).json()).isEqualTo(original);
  }

  @Test
  void edgesCarryTheirJaccardIndices() throws IOException {
    Path graph = Files.writeString(folder.resolve("in.txt"), "1 2\n2 3\n1 3\n3 4\n");
    Path export = folder.resolve("out.csv");
    Cli.run("analyze", graph, "--json", "--metrics", "jaccard", "--export", export).json();
    assertThat(Files.readAllLines(export))
        .containsExactly(
            "source,target,common_neighbors,jaccard,strong",
            "1,2,1," + 1.0 / 3 + ",true",
            "1,3,1,0.25,true",
            "2,3,1,0.25,true",
            "3,4,0,0.0,false");
  }

  @Test
  void graphMlIsWellFormedAndKeepsTheIds() throws Exception {
    Path export = folder.resolve("out.graphml");
    Cli.run("analyze", clique(), "--json", "--metrics", "all", "--export", export).json();
    Document xml = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(export.toFile());

    assertThat(attributes(xml, "node", "id")).containsExactlyInAnyOrderElementsOf(IDS);
    assertThat(attributes(xml, "edge", "target")).hasSize(10).isSubsetOf(IDS);
    assertThat(attributes(xml, "data", "key"))
        .contains("core", "community", "betweenness", "jaccard")
        .hasSameElementsAs(attributes(xml, "key", "id"));
  }

  @Test
  void thePageNeedsNoOtherFileAndKeepsIdsAsText() throws IOException {
    Path page = folder.resolve("out.html");
    Cli.run("analyze", clique(), "--json", "--metrics", "all", "--report", page).json();
    assertThat(Files.readString(page))
        .contains("var uPlot=", "&#60;img src=x", "transition curve")
        .doesNotContain("<img", "src=\"", "href=\"http", "url(");
  }

  private Path clique() throws IOException {
    List<String> lines = new ArrayList<>();
    for (String a : IDS) {
      for (String b : IDS) {
        lines.add(new ObjectMapper().writeValueAsString(Map.of("src", a, "dst", b)));
      }
    }
    return Files.write(folder.resolve("in.jsonl"), lines);
  }

  private static List<String> attributes(Document xml, String tag, String name) {
    NodeList elements = xml.getElementsByTagName(tag);
    return IntStream.range(0, elements.getLength())
        .mapToObj(i -> ((Element) elements.item(i)).getAttribute(name))
        .toList();
  }
}
