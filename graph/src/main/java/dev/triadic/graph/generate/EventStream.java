package dev.triadic.graph.generate;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Turns a model's edges into a stream: it stamps times, and removes some of the earlier edges. */
public final class EventStream implements EdgeSink {
  /** Removes are drawn from a sample of the adds, which bounds the memory. */
  private static final int MAX_CANDIDATES = 1 << 22;

  private final EdgeSink sink;
  private final double removesPerAdd;
  private final long startMillis;
  private final double millisPerEvent;
  private final SplittableRandom random;
  private long[] candidates = new long[1024];
  private int candidateCount;
  private long events;

  /**
   * Passes events on to {@code sink}.
   *
   * @param removeShare the share of all events that are removes, from 0 to 0.5
   */
  public EventStream(
      double removeShare, long startMillis, double eventsPerSecond, long seed, EdgeSink sink) {
    this.sink = sink;
    this.startMillis = startMillis;
    removesPerAdd = removeShare / (1 - removeShare);
    millisPerEvent = 1000 / eventsPerSecond;
    random = new SplittableRandom(seed).split();
  }

  @Override
  public void accept(int src, int dst, boolean remove, long time) {
    emit(src, dst, remove);
    if (removesPerAdd == 0 || remove) {
      return;
    }
    remember(((long) src << 32) | dst);
    if (random.nextDouble() < removesPerAdd) {
      int chosen = random.nextInt(candidateCount);
      long edge = candidates[chosen];
      candidates[chosen] = candidates[--candidateCount];
      emit((int) (edge >>> 32), (int) edge, true);
    }
  }

  private void remember(long edge) {
    if (candidateCount == MAX_CANDIDATES) {
      candidates[random.nextInt(candidateCount)] = edge;
      return;
    }
    if (candidateCount == candidates.length) {
      candidates = Arrays.copyOf(candidates, 2 * candidateCount);
    }
    candidates[candidateCount++] = edge;
  }

  private void emit(int src, int dst, boolean remove) {
    sink.accept(src, dst, remove, startMillis + (long) (events++ * millisPerEvent));
  }
}
