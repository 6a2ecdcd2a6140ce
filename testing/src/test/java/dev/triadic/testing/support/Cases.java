package dev.triadic.testing.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.triadic.graph.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Inputs that have broken other tools. Their answers hold for count and for replay alike. */
public final class Cases {
  private static final String T = "1 2\n2 3\n1 3\n";
  private static final Figures TRIANGLE = new Figures(3, 3, 1, 3, 1);
  private static final Figures PATH = new Figures(3, 2, 0, 1, 0);
  private static final Figures NOTHING = new Figures(0, 0, 0, 0, 0);
  private static final Map<String, Row> PATH_ROWS =
      Map.of("1", new Row(1, 0), "2", new Row(1, 0), "3", new Row(2, 0));

  private Cases() {}

  public record Row(long degree, long triangles) {}

  /** {@code rows} holds some or all of the vertices. */
  public record Case(
      String name,
      String fileName,
      Supplier<String> content,
      List<String> flags,
      Figures figures,
      Map<String, Row> rows) {

    public Path write(Path folder) throws IOException {
      return Files.writeString(folder.resolve(fileName), content.get());
    }

    /** Runs a command on this case, and checks its figures and its rows. */
    public void assertAnswers(Path folder, String command, Object... moreFlags) throws IOException {
      Path output = folder.resolve("rows.jsonl");
      List<String> more = Cli.words(moreFlags);
      assertFigures(
          Cli.run(command, write(folder), "--json", "--output", output, flags, more).json());
      Map<String, Row> written = new HashMap<>();
      try (var lines =
          new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(output.toFile())) {
        for (JsonNode row : lines.readAll()) {
          Row counts = new Row(row.get("degree").asLong(), row.get("triangles").asLong());
          assertThat(written.put(row.get("vertex").textValue(), counts)).isNull();
        }
      }
      assertThat(written.size()).isEqualTo(figures.vertices());
      rows.forEach((id, row) -> assertThat(written.get(id)).as("vertex %s", id).isEqualTo(row));
    }

    public void assertFigures(JsonNode json) {
      assertThat(json.get("vertices").asLong()).as("vertices").isEqualTo(figures.vertices());
      assertThat(json.get("edges").asLong()).as("edges").isEqualTo(figures.edges());
      assertThat(json.get("triangles").asLong()).as("triangles").isEqualTo(figures.triangles());
      assertThat(json.get("wedges").asLong()).as("wedges").isEqualTo(figures.wedges());
      assertThat(json.get("transitivity").asDouble())
          .isCloseTo(3.0 * figures.triangles() / Math.max(1, figures.wedges()), within(1e-12));
      assertThat(json.get("average_clustering").asDouble())
          .isCloseTo(figures.averageClustering(), within(1e-9));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** The cases of a few edges. */
  public static List<Case> small() {
    String digits = "123456789012345678901234567890123456789";
    String adds = "1,2,add,10\n2,3,add,10\n1,3,add,10\n";
    String header = "src,dst,op,time\n";
    return List.of(
        triangle("every edge also reversed", "edges.txt", T + "2 1\n3 2\n3 1\n", "1", "2", "3"),
        triangle("five more copies of an edge", "edges.txt", T + "2 3\n".repeat(5), "1", "2", "3"),
        triangle("a self-loop", "edges.txt", T + "2 2\n", "1", "2", "3"),
        paw("a pendant vertex", List.of("1", "2", "3", "4"), 0),
        paw("the same, relabeled and shuffled", List.of("900000000000", "x", "0", "007"), 1),
        triangle("added at one time", "events.csv", header + adds, "1", "2", "3"),
        events("removed at one time", adds + adds.replace("add", "remove"), NOTHING, Map.of()),
        new Case(
            "added twice, then removed in reverse",
            "events.txt",
            () -> "+ 1 2\n+ 2 3\n+ 1 3\n+ 1 2\n- 2 1\n",
            List.of("--op", "1", "--src", "2", "--dst", "3"),
            PATH,
            PATH_ROWS),
        events("a remove that outdates a later line", "1,2,remove,20\n" + adds, PATH, PATH_ROWS),
        triangle(
            "removed and added again at one time",
            "events.csv",
            header + adds + "1,2,remove,20\n1,2,add,20\n",
            "1",
            "2",
            "3"),
        new Case(
            "equal Java hash codes",
            "edges.txt",
            () -> "AaAa p\np q\nq BBBB\n",
            List.of("--no-header"),
            new Figures(4, 3, 0, 2, 0),
            Map.of("AaAa", new Row(1, 0), "BBBB", new Row(1, 0))),
        jsonTriangle("numbers beyond a double", "", "-1", "9007199254740992", "9007199254740993"),
        jsonTriangle("ids of 40 digits", "", digits + "1", digits + "2", digits + "3"),
        triangle(
            "names with accents and commas",
            "names.csv",
            "src,dst\nZoë,李\n李,\"Lee, Ann\"\nZoë,\"Lee, Ann\"\n",
            "Zoë",
            "李",
            "Lee, Ann"),
        jsonTriangle(
            "a 100 kB unused field", ",\"note\":\"" + "x".repeat(100_000) + "\"", "1", "2", "3"),
        new Case("an empty file", "empty.txt", () -> "", List.of(), NOTHING, Map.of()),
        new Case("a header alone", "header.csv", () -> "src,dst\n", List.of(), NOTHING, Map.of()));
  }

  /** The cases whose counts pass 32 bits, or that take quadratic time if done badly. */
  public static List<Case> big() {
    long fanWedges = 200_000L * 199_999 / 2;
    return List.of(
        new Case(
            "a star of 80,000 leaves and one more edge",
            "star.txt",
            () -> spokes(80_000).append("1 2\n").toString(),
            List.of(),
            new Figures(80_001, 80_001, 1, 3_199_960_002L, (2 + 1 / 3_199_960_000.0) / 80_001),
            Map.of("0", new Row(80_000, 1), "2", new Row(2, 1), "3", new Row(1, 0))),
        new Case(
            "a hub joined to a path of 200,000",
            "fan.txt",
            Cases::fan,
            List.of(),
            new Figures(
                200_001,
                399_999,
                199_999,
                fanWedges + 2 + 3 * 199_998,
                (199_999.0 / fanWedges + 2 + 199_998 * 2.0 / 3) / 200_001),
            Map.of("0", new Row(200_000, 199_999), "1", new Row(2, 1), "2", new Row(3, 2))),
        new Case(
            "the complete graph on 2,400 vertices",
            "complete.txt",
            Cases::complete,
            List.of(),
            new Figures(2400, 2_878_800, 2_301_120_800L, 3 * 2_301_120_800L, 1),
            Map.of("0", new Row(2399, 2_876_401), "2399", new Row(2399, 2_876_401))));
  }

  private static Case triangle(String name, String file, String text, String... ids) {
    Row corner = new Row(2, 1);
    Map<String, Row> rows = Map.of(ids[0], corner, ids[1], corner, ids[2], corner);
    return new Case(name, file, () -> text, List.of(), TRIANGLE, rows);
  }

  private static Case jsonTriangle(String name, String moreFields, String... ids) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 3; i++) {
      text.append("{\"src\":%s,\"dst\":%s%s}\n".formatted(ids[i], ids[(i + 1) % 3], moreFields));
    }
    return triangle(name, "events.jsonl", text.toString(), ids);
  }

  private static Case events(String name, String lines, Figures figures, Map<String, Row> rows) {
    return new Case(
        name, "events.csv", () -> "src,dst,op,time\n" + lines, List.of(), figures, rows);
  }

  /** A triangle on the first three ids, with the fourth hanging from the third. */
  private static Case paw(String name, List<String> ids, long seed) {
    List<String> lines = new ArrayList<>();
    for (int[] edge : new int[][] {{0, 1}, {1, 2}, {0, 2}, {2, 3}}) {
      lines.add(ids.get(edge[0]) + " " + ids.get(edge[1]) + "\n");
    }
    Collections.shuffle(lines, new Random(seed));
    return new Case(
        name,
        "edges.txt",
        () -> String.join("", lines),
        List.of("--no-header"),
        new Figures(4, 4, 1, 5, 7.0 / 12),
        Map.of(
            ids.get(0), new Row(2, 1),
            ids.get(1), new Row(2, 1),
            ids.get(2), new Row(3, 1),
            ids.get(3), new Row(1, 0)));
  }

  private static StringBuilder spokes(int leaves) {
    StringBuilder text = new StringBuilder();
    IntStream.rangeClosed(1, leaves).forEach(leaf -> text.append("0 ").append(leaf).append('\n'));
    return text;
  }

  private static String fan() {
    StringBuilder text = spokes(200_000);
    IntStream.range(1, 200_000).forEach(v -> text.append(v).append(' ').append(v + 1).append('\n'));
    return text.toString();
  }

  private static String complete() {
    StringBuilder text = new StringBuilder();
    for (int a = 0; a < 2400; a++) {
      for (int b = 0; b < a; b++) {
        text.append(a).append(' ').append(b).append('\n');
      }
    }
    return text.toString();
  }
}
