package dev.triadic.graph.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.triadic.graph.csr.Csr;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class JaccardTest {
  static Stream<Sample> samples() {
    return Sample.small();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void agreesWithComparingEveryPairOfSets(Sample sample) {
    Csr graph = sample.graph();
    Jaccard jaccard = Jaccard.of(graph, 3);
    long[] edges = new long[20];
    long[] nonEdges = new long[20];
    long strongArcs = 0;
    for (int v = 0; v < sample.size(); v++) {
      for (int u = 0, arc = graph.offsets()[v]; u < sample.size(); u++) {
        long shared = sample.neighbors(v).stream().filter(sample.neighbors(u)::contains).count();
        long union =
            Stream.concat(sample.neighbors(v).stream(), sample.neighbors(u).stream())
                .distinct()
                .count();
        boolean edge = sample.reference().containsEdge(v, u);
        if (edge) {
          assertThat(jaccard.commonNeighbors(arc)).isEqualTo(shared);
          assertThat(jaccard.index(v, arc++)).isEqualTo((double) shared / (double) union);
          strongArcs += 10 * shared >= union ? 1 : 0;
        }
        if (u < v && shared > 0) {
          (edge ? edges : nonEdges)[(int) Math.min(19, 20 * shared / union)]++;
        }
      }
    }
    TransitionCurve curve = TransitionCurve.of(jaccard, sample.size(), 1, 3);
    assertThat(curve.edges()).isEqualTo(edges);
    assertThat(curve.nonEdges()).isEqualTo(nonEdges);
    assertThat(jaccard.strongEdges(0.1, 3).edgeCount()).isEqualTo(strongArcs / 2);
    assertThat(jaccard.weakEdges(0.1, 3).edgeCount()).isEqualTo(graph.edgeCount() - strongArcs / 2);
  }

  @Test
  void aHubOfBillionsOfPairsIsSampled() {
    int leaves = 80_000;
    List<int[]> spokes = IntStream.rangeClosed(1, leaves).mapToObj(v -> new int[] {0, v}).toList();
    Csr star = Sample.of("star", leaves + 1, spokes).graph();
    assertThat(TransitionCurve.affordableSources(star)).isLessThan(leaves / 4);

    TransitionCurve curve = TransitionCurve.of(Jaccard.of(star, 2), 100, 1, 2);
    assertThat(curve.nonEdges()[19]).isCloseTo(3_199_960_000L, within(40_000_000L));
  }
}
