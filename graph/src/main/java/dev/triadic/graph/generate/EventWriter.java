package dev.triadic.graph.generate;

import java.util.function.Consumer;

/** Writes generated events as text that the file readers take without flags. */
public final class EventWriter implements EdgeSink {
  private static final int BUFFER_CHARS = 1 << 16;

  /** The forms of output. An edge list has a header only if it has operations or times. */
  public enum Form {
    EDGES,
    CSV,
    TSV,
    JSONL
  }

  private final Consumer<String> out;
  private final boolean json;
  private final char delimiter;
  private final IdStyle ids;
  private final boolean ops;
  private final boolean times;
  private final StringBuilder text = new StringBuilder();
  private long events;

  /** Hands {@code out} many lines at a time. */
  public EventWriter(Form form, IdStyle ids, boolean ops, boolean times, Consumer<String> out) {
    this.out = out;
    this.ids = ids;
    this.ops = ops;
    this.times = times;
    json = form == Form.JSONL;
    delimiter = form == Form.CSV ? ',' : form == Form.TSV ? '\t' : ' ';
    if (!json && (form != Form.EDGES || ops || times)) {
      text.append(
          ("src dst" + (ops ? " op" : "") + (times ? " time" : "")).replace(' ', delimiter));
      text.append('\n');
    }
  }

  @Override
  public void accept(int src, int dst, boolean remove, long time) {
    if (json) {
      ids.append(src, text.append("{\"src\":\""));
      ids.append(dst, text.append("\",\"dst\":\""));
      text.append(remove ? "\",\"op\":\"remove\"" : "\"");
      if (times) {
        text.append(",\"time\":").append(time);
      }
      text.append('}');
    } else {
      ids.append(src, text);
      ids.append(dst, text.append(delimiter));
      if (ops) {
        text.append(delimiter).append(remove ? "remove" : "add");
      }
      if (times) {
        text.append(delimiter).append(time);
      }
    }
    text.append('\n');
    events++;
    if (text.length() >= BUFFER_CHARS) {
      flush();
    }
  }

  public long events() {
    return events;
  }

  public void flush() {
    out.accept(text.toString());
    text.setLength(0);
  }
}
