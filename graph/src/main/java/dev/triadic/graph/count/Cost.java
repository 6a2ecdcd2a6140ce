package dev.triadic.graph.count;

import dev.triadic.graph.csr.Lists;

/**
 * Estimates of the work at a vertex v. Here d is the degree, dh the effective degree (the length of
 * the list that is intersected), and sums run over the edges (v, u) that the kernel handles at v.
 *
 * <p>{@link #N} to {@link #DPD} are Table 3.2 of Arifuzzaman, "Parallel Mining and Analysis of
 * Triangles and Communities in Big Networks". Chawla and Earanky compare {@link #N}, {@link #D} and
 * the three after {@link #DPD}.
 */
public enum Cost {
  /** The kernel's own model. */
  KERNEL,
  /** 1. */
  N,
  /** d(v). */
  D,
  /** dh(v). */
  DH,
  /** d(v) dh(v). */
  DDH,
  /** dh(v) squared. */
  DH2,
  /** The sum of dh(v) + dh(u). */
  DPD,
  /** The sum of d(u). */
  ND,
  /** The sum of d(u) squared. */
  ND2,
  /** The sum of d(u) d(v). */
  NDD,
  /** The sum of d(v) + d(u): equation 5 of Green, Munguía and Bader. */
  GREEN;

  long ofVertex(Kernel kernel, int v) {
    long degree = kernel.degree(v);
    long effective = kernel.effectiveDegree(v);
    return switch (this) {
      case KERNEL -> kernel.estimate(v);
      case N -> 1;
      case D -> degree;
      case DH -> effective;
      case DDH -> degree * effective;
      case DH2 -> effective * effective;
      case DPD, ND, ND2, NDD, GREEN -> sumOfJobs(kernel, v);
    };
  }

  /** A cost that is not a sum over edges is spread evenly on the vertex's jobs. */
  long ofJob(Kernel kernel, int v, int slot) {
    Lists jobs = kernel.jobs();
    int u = jobs.items()[slot];
    return switch (this) {
      case KERNEL -> kernel.estimate(v, u);
      case DPD -> (long) kernel.effectiveDegree(v) + kernel.effectiveDegree(u);
      case ND -> kernel.degree(u);
      case ND2 -> product(kernel.degree(u), kernel.degree(u), jobs);
      case NDD -> product(kernel.degree(u), kernel.degree(v), jobs);
      case GREEN -> (long) kernel.degree(v) + kernel.degree(u);
      case N, D, DH, DDH, DH2 -> {
        long whole = ofVertex(kernel, v);
        int shares = jobs.length(v);
        yield whole / shares + (slot - jobs.offsets()[v] < whole % shares ? 1 : 0);
      }
    };
  }

  private long sumOfJobs(Kernel kernel, int v) {
    int[] offsets = kernel.jobs().offsets();
    long sum = 0;
    for (int slot = offsets[v]; slot < offsets[v + 1]; slot++) {
      sum += ofJob(kernel, v, slot);
    }
    return sum;
  }

  /** Capped so that the total fits a long even round a hub of millions. */
  private static long product(long a, long b, Lists jobs) {
    return Math.min(a * b, Long.MAX_VALUE >> (32 - Integer.numberOfLeadingZeros(jobs.slotCount())));
  }
}
