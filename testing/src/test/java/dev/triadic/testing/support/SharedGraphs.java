package dev.triadic.testing.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Public graphs with known answers. They are not in the repository: -Dtriadic.graphs names them.
 */
public final class SharedGraphs {
  /** For {@code @EnabledIfSystemProperty(named = PROPERTY, matches = ".+")}. */
  public static final String PROPERTY = "triadic.graphs";

  private SharedGraphs() {}

  public static Path file(String name) {
    return Path.of(System.getProperty(PROPERTY), name);
  }

  public static List<Answer> expected() {
    return table("expected.tsv");
  }

  public static Answer expected(String name) {
    return expected().stream().filter(row -> row.name().equals(name)).findFirst().orElseThrow();
  }

  public static List<Answer> windows() {
    return table("windows.tsv");
  }

  private static List<Answer> table(String name) {
    try {
      List<String[]> lines =
          Files.readAllLines(file(name)).stream().map(line -> line.split("\t", -1)).toList();
      return lines.stream().skip(1).map(cells -> Answer.of(lines.get(0), cells)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One row of a table of answers. */
  public record Answer(Map<String, String> columns) {
    static Answer of(String[] header, String[] cells) {
      Map<String, String> columns = new HashMap<>();
      for (int i = 0; i < cells.length; i++) {
        columns.put(header[i], cells[i]);
      }
      return new Answer(columns);
    }

    public String name() {
      return columns.get("file");
    }

    public Path path() {
      return file(name());
    }

    public List<String> flags() {
      return columns.get("flags").isBlank() ? List.of() : List.of(columns.get("flags").split(" "));
    }

    public long number(String column) {
      return Long.parseLong(columns.get(column));
    }

    /** Holds the six figures of {@code count} against a row of expected.tsv. */
    public void assertStatic(JsonNode figures) {
      assertFigures(figures, number("vertices"));
    }

    /** The same for a stream, where only vertices with an edge count. */
    public void assertStreamed(JsonNode figures) {
      assertFigures(figures, number("vertices_with_an_edge"));
    }

    private void assertFigures(JsonNode figures, long vertices) {
      assertThat(figures.get("vertices").asLong()).as("vertices of %s", this).isEqualTo(vertices);
      for (String name : List.of("edges", "triangles", "wedges")) {
        assertThat(figures.get(name).asLong()).as("%s of %s", name, this).isEqualTo(number(name));
      }
      double sum = Double.parseDouble(columns.get("average_clustering")) * number("vertices");
      assertThat(figures.get("average_clustering").asDouble())
          .isCloseTo(sum / vertices, within(1e-11));
      assertThat(figures.get("transitivity").asDouble())
          .isCloseTo(Double.parseDouble(columns.get("transitivity")), within(1e-11));
    }

    @Override
    public String toString() {
      return (name() + " " + columns.get("flags")).strip();
    }
  }
}
