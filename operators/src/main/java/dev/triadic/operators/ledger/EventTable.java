package dev.triadic.operators.ledger;

import dev.triadic.graph.io.Slice;
import dev.triadic.operators.codec.ByteReader;
import dev.triadic.operators.codec.Hashing;
import dev.triadic.operators.state.PagedTable;
import java.util.Arrays;

/** A table whose values begin with the winning event for their key. */
public abstract class EventTable {
  final PagedTable table;
  final EventOrder order;
  final Verdict held = new Verdict();
  private final Message[] batch = new Message[PagedTable.FETCH_AHEAD];
  private final long[] hashes = new long[PagedTable.FETCH_AHEAD];

  EventTable(PagedTable table, EventOrder order) {
    this.table = table;
    this.order = order;
    Arrays.setAll(batch, i -> new Message());
  }

  abstract void apply(Message message);

  abstract void expire(Slice key);

  public final void process(ByteReader messages) {
    while (messages.hasMore()) {
      int size = 0;
      while (size < batch.length && messages.hasMore()) {
        batch[size].read(messages);
        if (batch[size].isBroadcast()) {
          // Learning it a few messages early changes nothing that a barrier can see.
          order.learn(batch[size]);
        } else {
          hashes[size] = Hashing.of(batch[size].key);
          size++;
        }
      }
      table.fetch(hashes, size);
      for (int i = 0; i < size; i++) {
        apply(batch[i]);
      }
    }
  }

  /** Drops what has left the window, and the removes that need not be remembered any longer. */
  public final void expire() {
    if (order.expiresAnything()) {
      table.forEachDue(order.clockNanos(), value -> order.dueAt(held.read(value)), this::expire);
    }
  }
}
