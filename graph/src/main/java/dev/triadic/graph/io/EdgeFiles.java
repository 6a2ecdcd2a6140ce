package dev.triadic.graph.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.triadic.graph.BadInputException;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** Reads graph files in order. */
public final class EdgeFiles {
  private EdgeFiles() {}

  public static ReadStats read(
      Path path, ReadOptions options, EdgeHandler handler, ReadListener listener) {
    long line = 0;
    long events = 0;
    long skipped = 0;
    try (InputStream raw = Files.newInputStream(path);
        InputStream in = path.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw;
        BufferedReader lines = new BufferedReader(new InputStreamReader(in, UTF_8))) {
      JsonEventParser json = new JsonEventParser(options.fields());
      Cells cells = new Cells();
      EdgeEvent event = new EdgeEvent();
      Columns columns = null;
      byte delimiter = Cells.BLANKS;
      for (String text = lines.readLine(); text != null; text = lines.readLine()) {
        line++;
        if (text.isBlank() || text.startsWith("#") || text.startsWith("%")) {
          continue;
        }
        byte[] bytes = text.getBytes(UTF_8);
        try {
          if (bytes[0] == '{') {
            json.parse(bytes, 0, bytes.length, event);
          } else {
            if (columns == null) {
              for (char candidate : "|,;\t".toCharArray()) {
                delimiter = text.indexOf(candidate) >= 0 ? (byte) candidate : delimiter;
              }
              List<String> first = List.of(text.split(Pattern.quote("" + (char) delimiter), -1));
              boolean header =
                  Objects.requireNonNullElse(options.header(), Columns.namesEnds(first));
              columns = Columns.of(options.fields(), header ? first : List.of());
              if (header) {
                listener.note(path + ": line " + line + " is the header");
                continue;
              }
            }
            cells.split(bytes, 0, bytes.length, delimiter, columns.width());
            columns.fill(cells, event);
          }
          handler.edge(event);
          events++;
        } catch (EventException e) {
          if (!options.skipBadLines()) {
            throw new BadInputException(path + ", line " + line + ": " + e.reason(), e);
          }
          skipped++;
        }
      }
    } catch (EOFException e) {
      throw new BadInputException(path + " is truncated after line " + line, e);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + path + ": " + e, e);
    }
    return new ReadStats(events, skipped);
  }
}
