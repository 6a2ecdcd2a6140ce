package dev.triadic.operators.ledger;

import dev.triadic.graph.io.Slice;
import dev.triadic.operators.codec.ByteReader;
import dev.triadic.operators.state.PagedTable;

/** A table whose values begin with the winning event for their key. */
public abstract class EventTable {
  final PagedTable table;
  final EventOrder order;
  final Verdict arriving = new Verdict();
  final Verdict held = new Verdict();

  EventTable(PagedTable table, EventOrder order) {
    this.table = table;
    this.order = order;
  }

  abstract void apply(int message, ByteReader in);

  abstract void expire(Slice key);

  public final void process(ByteReader messages) {
    while (messages.hasMore()) {
      apply(messages.readByte(), messages);
    }
  }

  /** Drops what has left the window, and the removes that need not be remembered any longer. */
  public final void expire() {
    if (order.expiresAnything()) {
      table.forEachDue(order.clockNanos(), value -> order.dueAt(held.read(value)), this::expire);
    }
  }
}
