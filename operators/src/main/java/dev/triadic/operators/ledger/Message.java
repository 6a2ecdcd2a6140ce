package dev.triadic.operators.ledger;

/** The first byte of each message to the rows or the ledger, and what follows it. */
final class Message {
  /** A verdict and an edge's key. */
  static final int EDGE_EVENT = 0;

  /** A verdict, a row's key and an edge's key. */
  static final int ROW_EVENT = 1;

  /** As {@link #ROW_EVENT}, but it wins whatever its time. */
  static final int ROW_LOG_ENTRY = 2;

  /** An edge's key. */
  static final int ROW_JOINS_EDGE = 3;

  static final int ROW_LEAVES_EDGE = 4;

  /** The greatest event time that the sender has seen. */
  static final int CLOCK = 5;

  /** A topic's name, ahead of the sender's first event from it. */
  static final int TOPIC = 6;

  private Message() {}
}
