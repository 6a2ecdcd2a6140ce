package dev.triadic.connectors.events;

import dev.triadic.graph.io.DelimitedEventParser;
import dev.triadic.graph.io.EdgeEvent;
import dev.triadic.graph.io.EventException;
import dev.triadic.graph.io.JsonEventParser;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Turns one record into its events. An instance serves one thread. */
public final class RecordDecoder {
  private final RecordFormat format;
  private final JsonEventParser json;
  private final DelimitedEventParser delimited;
  private final EdgeEvent event = new EdgeEvent();

  public RecordDecoder(DecoderOptions options) {
    format = options.format();
    json = new JsonEventParser(options.fields());
    delimited = new DelimitedEventParser(options.fields());
  }

  /** Passes on all of the record's events or, by throwing, none. */
  public void decode(RawRecord record, Consumer<EdgeEvent> out) throws EventException {
    byte[] value = record.value();
    if (value == null || value.length == 0) {
      throw new EventException("the record has no value");
    }
    if (format == RecordFormat.JSON || (format == RecordFormat.AUTO && value[0] == '{')) {
      json.parse(value, 0, value.length, event);
    } else {
      delimited.parse(value, 0, value.length, event);
    }
    if (event.timeNanos == EdgeEvent.NO_TIME) {
      event.timeNanos = TimeUnit.MILLISECONDS.toNanos(record.timestampMillis());
    }
    out.accept(event);
  }
}
