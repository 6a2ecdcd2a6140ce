package dev.triadic.pipeline.cli;

import dev.triadic.connectors.events.DecoderOptions;
import dev.triadic.connectors.events.RecordFormat;
import dev.triadic.graph.io.EventFields;
import picocli.CommandLine.Option;

/** The flags that say how Kafka records are encoded. */
final class FormatFlags {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "auto (default), json or delimited.")
  private RecordFormat format = RecordFormat.AUTO;

  DecoderOptions decoderOptions(EventFields fields) {
    return new DecoderOptions(fields, format);
  }
}
