package dev.triadic.graph.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelTest {

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 16_383, 16_384, 16_385, 100_000})
  void prefixSumsMatchARunningTotal(int length) {
    long[] values = new Random(length).longs(length, 0, 1L << 40).toArray();
    long[] expected = new long[length];
    for (int i = 1; i < length; i++) {
      expected[i] = expected[i - 1] + values[i - 1];
    }
    PrefixSums.exclusive(values, 3);
    assertThat(values).isEqualTo(expected);
  }

  @Test
  void pivotsFallNearestToEqualShares() {
    assertThat(Pivots.balanced(new long[] {0, 4, 14, 15, 16, 30}, 3)).containsExactly(0, 2, 4, 5);
    assertThat(Pivots.balanced(new long[] {0}, 2)).containsExactly(0, 0, 0);
    assertThat(Pivots.even(10, 4)).containsExactly(0, 2, 5, 7, 10);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void aFailureOnAnyThreadReachesTheCaller(int failing) {
    Error failure = new OutOfMemoryError();
    assertThatThrownBy(
            () ->
                Workers.run(
                    3,
                    thread -> {
                      if (thread == failing) {
                        throw failure;
                      }
                    }))
        .isSameAs(failure);
  }
}
