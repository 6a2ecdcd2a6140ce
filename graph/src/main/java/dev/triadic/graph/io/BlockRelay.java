package dev.triadic.graph.io;

import dev.triadic.graph.BadInputException;
import dev.triadic.graph.io.BlockReader.Block;
import dev.triadic.graph.parallel.Workers;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Runs one file through several threads. Each reads a block in turn, parses it alone, and commits
 * it in turn, so that results, line numbers and the first error do not depend on the threads.
 */
final class BlockRelay {
  private final TextSource source;
  private final BlockReader reader;
  private final Syntax syntax;
  private final ReadOptions options;
  private final Tally total;
  private final LongConsumer progress;

  private final Object readLock = new Object();
  private long blocksRead;
  private long blocksCommitted;
  private volatile boolean stopped;

  BlockRelay(
      TextSource source,
      BlockReader reader,
      Syntax syntax,
      ReadOptions options,
      Tally total,
      LongConsumer progress) {
    this.source = source;
    this.reader = reader;
    this.syntax = syntax;
    this.options = options;
    this.total = total;
    this.progress = progress;
  }

  void run(List<? extends Collector> collectors) {
    int threads = syntax.rowsStandAlone() && !reader.isNearEnd() ? collectors.size() : 1;
    Workers.run(threads, thread -> work(collectors.get(thread)));
  }

  private void work(Collector collector) {
    boolean done = false;
    try {
      BlockParser parser = new BlockParser(syntax, options, collector);
      Block block = new Block();
      while (!done) {
        done = stopped || !relay(block, parser, collector);
      }
    } finally {
      if (!done) {
        stop();
      }
    }
  }

  private boolean relay(Block block, BlockParser parser, Collector collector) {
    long turn;
    long bytesRead;
    EventException unreadable = null;
    synchronized (readLock) {
      try {
        if (!reader.next(block)) {
          return false;
        }
      } catch (EventException e) {
        unreadable = e;
      }
      turn = blocksRead++;
      bytesRead = source.bytesRead();
    }
    if (unreadable != null) {
      if (awaitTurn(turn)) {
        throw badLine(total.lines + 1, unreadable.reason());
      }
      return false;
    }
    Tally tally = parser.parse(block);
    collector.seal();
    if (!awaitTurn(turn)) {
      return false;
    }
    total.append(tally);
    if (!options.skipBadLines() && !total.badLines.isEmpty()) {
      Tally.BadLine first = total.badLines.get(0);
      throw badLine(first.line(), first.reason() + " (--skip-bad-lines goes on without it)");
    }
    collector.commit();
    progress.accept(bytesRead);
    endTurn();
    return true;
  }

  private BadInputException badLine(long line, String reason) {
    return new BadInputException(source.name() + ", line " + line + ": " + reason);
  }

  /** Returns false if another thread has failed. */
  private synchronized boolean awaitTurn(long turn) {
    try {
      while (blocksCommitted != turn && !stopped) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while reading " + source.name(), e);
    }
    return !stopped;
  }

  private synchronized void endTurn() {
    blocksCommitted++;
    notifyAll();
  }

  private synchronized void stop() {
    stopped = true;
    notifyAll();
  }
}
