package dev.triadic.connectors.events;

import dev.triadic.graph.io.EventFields;
import java.io.Serializable;

/** How to turn records into events. */
public record DecoderOptions(EventFields fields, RecordFormat format) implements Serializable {
  public static final DecoderOptions USUAL =
      new DecoderOptions(EventFields.USUAL, RecordFormat.AUTO);
}
