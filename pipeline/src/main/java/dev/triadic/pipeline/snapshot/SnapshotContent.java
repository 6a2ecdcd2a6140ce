package dev.triadic.pipeline.snapshot;

import dev.triadic.operators.summary.Summary;
import dev.triadic.pipeline.job.Step;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** A snapshot's summary, and the pages of some or all of its keyed operators. */
public record SnapshotContent(Summary summary, Map<Step, PageFile> pages) {

  public static SnapshotContent read(Snapshot snapshot, Workspace work, Step... steps)
      throws Exception {
    return new SnapshotContent(snapshot.summary(), SnapshotReader.read(snapshot, work, steps));
  }

  public PageFile pagesOf(Step step) {
    return Objects.requireNonNull(pages.get(step), step.uid());
  }

  public SnapshotContent with(Step step, PageFile file) {
    Map<Step, PageFile> more = new EnumMap<>(pages);
    more.put(step, file);
    return new SnapshotContent(summary, more);
  }
}
