package dev.triadic.graph.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/**
 * Fork and join on plain threads, the caller being one of them. Every call returns only when all
 * its threads have ended, and then rethrows the first failure as it was thrown.
 */
public final class Workers {
  private Workers() {}

  /** One of many tasks. {@code thread} is below the number of threads, to index scratch space. */
  @FunctionalInterface
  public interface Task {
    void run(int thread, int task);
  }

  /** Work on the items from {@code from} up to, but without, {@code to}. */
  @FunctionalInterface
  public interface Range {
    void run(int thread, int from, int to);
  }

  /** Runs {@code body} once for each number below {@code threads}, all at once. */
  public static void run(int threads, IntConsumer body) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    AtomicReference<Throwable> failure = new AtomicReference<>();
    List<Thread> started = new ArrayList<>(threads);
    try {
      for (int t = 1; t < threads; t++) {
        int index = t;
        Thread thread = new Thread(() -> body.accept(index), "triadic-worker");
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((unused, e) -> failure.compareAndSet(null, e));
        thread.start();
        started.add(thread);
      }
      body.accept(0);
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
    join(started);
    Throwable first = failure.get();
    if (first instanceof Error error) {
      throw error;
    } else if (first != null) {
      throw first instanceof RuntimeException e ? e : new IllegalStateException(first);
    }
  }

  /** Hands the tasks out in order to whichever thread is free. None starts after a failure. */
  public static void forEachTask(int threads, int tasks, Task body) {
    AtomicInteger next = new AtomicInteger();
    run(
        Math.min(threads, Math.max(tasks, 1)),
        thread -> {
          try {
            for (int task = next.getAndIncrement(); task < tasks; task = next.getAndIncrement()) {
              body.run(thread, task);
            }
          } finally {
            next.set(tasks);
          }
        });
  }

  /** Hands out the items below {@code size} in blocks of {@code block}. */
  public static void forEachBlock(int threads, int size, int block, Range body) {
    forEachTask(
        threads,
        (int) ((size + (long) block - 1) / block),
        (thread, task) ->
            body.run(thread, task * block, (int) Math.min(size, (task + 1L) * block)));
  }

  /** Hands out the ranges between neighboring pivots, such as those of {@link Pivots}. */
  public static void forEachRange(int threads, int[] pivots, Range body) {
    forEachTask(
        threads,
        pivots.length - 1,
        (thread, task) -> body.run(thread, pivots[task], pivots[task + 1]));
  }

  /** Waits through interrupts, since the threads still write to the caller's arrays. */
  private static void join(List<Thread> threads) {
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
