package dev.triadic.graph.count;

/** How a kernel's work is shared out among workers. */
public enum Balance {
  /** Equally many vertices each: the baseline. */
  EVEN,
  /** Whole vertices of equal estimated work (Green, Munguía and Bader, algorithm 3). */
  VERTEX,
  /** Edges of equal estimated work, splitting vertices (the same paper, algorithm 2). */
  EDGE,
  /** Half the work at the start, then shrinking tasks on demand (Arifuzzaman, chapter 5). */
  DYNAMIC
}
