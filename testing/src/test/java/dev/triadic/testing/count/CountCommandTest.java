package dev.triadic.testing.count;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.triadic.pipeline.cli.Main;
import dev.triadic.testing.support.Cli;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountCommandTest {
  private static final String PAW = "src,dst\n=a,\"b,1\"\n\"b,1\",c\n=a,c\nc,d\n";

  @TempDir Path folder;
  private Path paw;

  @BeforeEach
  void writeGraph() throws IOException {
    paw = Files.writeString(folder.resolve("paw.csv"), PAW);
  }

  @Test
  void printsFiguresAndWritesRows() {
    Path rows = folder.resolve("rows.csv");
    assertThat(Cli.run("count", paw, "--output", rows).out())
        .containsPattern("triangles +1\\R")
        .containsPattern("transitivity +0.600000");
    assertThat(rows)
        .content()
        .startsWith("vertex,degree,triangles,clustering\n")
        .contains("d,1,0,");
  }

  @Test
  void listsTrianglesAloneOnStandardOutput() {
    Cli csv = Cli.run("count", paw, "--list");
    assertThat(csv.out().lines()).hasSize(2).first().isEqualTo("a,b,c");
    assertThat(csv.out()).contains("\"'=a\"", "\"b,1\"");
    assertThat(csv.err()).containsPattern("triangles +1");
    assertThat(Cli.run("count", paw, "--list", "--json").json())
        .extracting(JsonNode::textValue)
        .containsExactlyInAnyOrder("=a", "b,1", "c");
  }

  @Test
  void failsWhenTheListCannotBeWritten() {
    PrintWriter closed = new PrintWriter(Writer.nullWriter());
    closed.close();
    StringWriter err = new StringWriter();
    assertThat(Main.execute(closed, new PrintWriter(err), "count", paw.toString(), "--list"))
        .isEqualTo(1);
    assertThat(err.toString()).contains("the list is incomplete");
  }

  @Test
  void labelsAnEstimate() {
    Cli text = Cli.run("count", paw, "--sample", 0.5);
    assertThat(text.out()).startsWith("ESTIMATE").contains("standard error");
    assertThat(text.err()).contains("too few triangles");
    JsonNode json = Cli.run("count", paw, "--sample", 1, "--json").json();
    assertThat(json.get("estimate").asBoolean()).isTrue();
    assertThat(json.get("estimated_triangles").asLong()).isEqualTo(1);
    assertThat(json.has("triangles")).isFalse();
  }

  @Test
  void aDirectedRemoveLeavesTheOtherDirection() throws IOException {
    Path events =
        Files.writeString(
            folder.resolve("arcs.csv"), "src,dst,op\n1,2,+\n2,1,+\n2,3,+\n1,3,+\n2,1,-\n");
    JsonNode json = Cli.run("count", events, "--directed", "--json").json();
    assertThat(json.get("arcs").asLong()).isEqualTo(3);
    assertThat(json.get("directed_transitivity").asDouble()).isEqualTo(1);
    assertThat(json.get("average_directed_clustering").asDouble()).isEqualTo(0.5);
  }

  @Test
  void explainsMoreWorkersThanThreads() {
    List<String> flags = List.of("--explain", "--workers", "40", "--threads", "2");
    JsonNode explain = Cli.run("count", paw, flags, "--json").json().get("explain");
    assertThat(explain.get("workers")).hasSize(40);
    assertThat(explain.get("seconds").fieldNames())
        .toIterable()
        .containsExactly("read", "build", "plan", "count", "summarize");
    assertThat(Cli.run("count", paw, flags).out()).contains("least over most", "workers 40");
  }

  @Test
  void refusesToOverwriteItsInput() {
    assertThat(Cli.run("count", paw, "--output", paw).exitCode()).isEqualTo(2);
    assertThat(paw).hasContent(PAW);
  }

  @ParameterizedTest
  @CsvSource({
    "--threads 0, --threads",
    "--workers 0, --workers",
    "--sample 0, --sample",
    "--sample NaN, --sample",
    "--sample 1.5, --sample",
    "--seed 3, --seed",
    "--list --directed, only one",
    "--list --kernel merge, --kernel",
    "--kernel fast, --kernel",
    "--kernel hubs --vertex-cover, --vertex-cover",
    "--balance fair, --balance",
    "--sample 0.5 --output rows.csv, --output"
  })
  void refusesWrongFlags(String flags, String named) {
    Cli run = Cli.run("count", paw, List.of(flags.split(" ")));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(named).hasLineCount(1);
    assertThat(run.out()).isEmpty();
  }
}
