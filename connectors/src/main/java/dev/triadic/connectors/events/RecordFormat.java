package dev.triadic.connectors.events;

/** How a topic's records are to be read. */
public enum RecordFormat {
  AUTO,
  JSON,
  DELIMITED
}
