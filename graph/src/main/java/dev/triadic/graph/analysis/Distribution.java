package dev.triadic.graph.analysis;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToLongFunction;

/**
 * How often each value occurs among non-negative whole numbers.
 *
 * @param values those that occur, rising
 */
public record Distribution(long[] values, long[] counts) {

  public static Distribution of(int size, IntToLongFunction value) {
    Long2LongOpenHashMap tally = new Long2LongOpenHashMap();
    for (int i = 0; i < size; i++) {
      tally.addTo(value.applyAsLong(i), 1);
    }
    long[] values = tally.keySet().toLongArray();
    Arrays.sort(values);
    return new Distribution(values, Arrays.stream(values).map(tally::get).toArray());
  }

  public long maximum() {
    return values.length == 0 ? 0 : values[values.length - 1];
  }

  public double mean() {
    return average(value -> value);
  }

  /** Of the whole population: the divisor is n, not n - 1. */
  public double variance() {
    double mean = mean();
    return average(value -> (value - mean) * (value - mean));
  }

  private double average(DoubleUnaryOperator term) {
    double sum = 0;
    long size = 0;
    for (int i = 0; i < values.length; i++) {
      sum += term.applyAsDouble((double) values[i]) * (double) counts[i];
      size += counts[i];
    }
    return size == 0 ? 0 : sum / (double) size;
  }
}
