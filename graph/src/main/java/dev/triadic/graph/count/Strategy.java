package dev.triadic.graph.count;

/**
 * How work is shared out. No choice changes a count.
 *
 * @param workers how many parts to plan for; fewer threads take the parts in turn
 */
public record Strategy(Balance balance, Cost cost, int workers) {

  public Strategy {
    if (workers < 1) {
      throw new IllegalArgumentException("workers must be at least 1, not " + workers);
    }
  }

  /** The strategy that measures fastest. */
  public static Strategy usual(int workers) {
    return new Strategy(Balance.DYNAMIC, Cost.KERNEL, workers);
  }
}
