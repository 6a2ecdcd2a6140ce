package dev.triadic.pipeline.reconcile;

import dev.triadic.operators.BlockWriter;
import dev.triadic.operators.GraphSettings;
import dev.triadic.operators.OperatorSettings;
import dev.triadic.operators.codec.ByteReader;
import dev.triadic.operators.ledger.EventOrder;
import dev.triadic.operators.ledger.EventRouter;
import dev.triadic.operators.ledger.EventTable;
import dev.triadic.operators.ledger.Ledger;
import dev.triadic.operators.ledger.Rows;
import dev.triadic.operators.state.PageCache;
import dev.triadic.operators.state.PagedTable;
import dev.triadic.operators.state.Shards;
import dev.triadic.operators.summary.Summary;
import dev.triadic.operators.summary.Tally;
import dev.triadic.pipeline.job.FileEvents;
import dev.triadic.pipeline.job.Step;
import dev.triadic.pipeline.snapshot.PageFile;
import dev.triadic.pipeline.snapshot.SnapshotContent;
import dev.triadic.pipeline.snapshot.Workspace;
import java.io.IOException;
import java.util.Map;

/**
 * The ledger and the rows that a file's events leave, made by the job's own classes without Flink.
 *
 * @param router the event router's snapshot
 */
record FileLedger(SnapshotContent content, byte[] router) {

  static FileLedger load(FileEvents events, GraphSettings graph, Workspace work)
      throws IOException {
    OperatorSettings settings = new OperatorSettings(graph, null, 0, 0);
    double rowShare = graph.identity().equals(GraphSettings.PAIR) ? 0 : 0.5;
    PageFile ledgerPages = work.newPages();
    PageFile rowPages = work.newPages();
    PageCache ledgerCache = work.cache(ledgerPages, 1 - rowShare);
    PageCache rowCache = work.cache(rowPages, rowShare);
    Ledger ledger =
        new Ledger(
            new PagedTable(ledgerCache, Shards.all()),
            new EventOrder(settings),
            (edge, added) -> {});
    BlockWriter rowsToLedger = blocksTo(ledger);
    Rows rows =
        new Rows(new PagedTable(rowCache, Shards.all()), new EventOrder(settings), rowsToLedger);
    EventRouter router = new EventRouter(graph, blocksTo(ledger), blocksTo(rows));

    events.routeTo(router, graph);
    rows.settle();
    rowsToLedger.flush();
    ledger.settle();
    rowCache.flush();
    ledgerCache.flush();

    Tally tally = new Tally();
    tally.clockNanos = router.clockNanos();
    Map<Step, PageFile> pages = Map.of(Step.LEDGER, ledgerPages, Step.ROWS, rowPages);
    return new FileLedger(
        new SnapshotContent(new Summary(0, graph, tally), pages), router.snapshot());
  }

  private static BlockWriter blocksTo(EventTable table) {
    return new BlockWriter(1, block -> table.process(ByteReader.of(block.bytes())));
  }
}
