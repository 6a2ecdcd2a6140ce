package dev.triadic.graph.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.triadic.graph.analysis.Communities.Algorithm;
import dev.triadic.graph.csr.Csr;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.clustering.UndirectedModularityMeasurer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class CommunitiesTest {
  private static final Sample SKEWED = Sample.random(40_000, 300_000, 7);

  static Stream<Sample> samples() {
    return Sample.small().filter(sample -> sample.graph().edgeCount() > 0);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void scoresAgreeWithJGraphTAndWithCountingEdges(Sample sample) {
    for (Algorithm algorithm : Algorithm.values()) {
      Partition found = Communities.find(sample.graph(), algorithm, 1, 2);
      PartitionQuality quality = PartitionQuality.of(sample.graph(), found);
      List<Set<Integer>> groups = Sample.groups(found);
      assertThat(quality.modularity())
          .isCloseTo(
              new UndirectedModularityMeasurer<>(sample.reference()).modularity(groups),
              within(1e-12));
      for (int g = 0; g < groups.size(); g++) {
        Set<Integer> group = groups.get(g);
        List<Integer> ends = group.stream().flatMap(v -> sample.neighbors(v).stream()).toList();
        double cut = (double) ends.stream().filter(u -> !group.contains(u)).count();
        int rest = 2 * sample.reference().edgeSet().size() - ends.size();
        assertThat(quality.conductance(g))
            .isEqualTo(cut == 0 ? 0 : cut / Math.min(ends.size(), rest));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void findsPlantedGroups(Algorithm algorithm) {
    Partition found = Communities.find(Sample.planted(20, 30).graph(), algorithm, 1, 2);
    assertThat(found.groupOf()).isEqualTo(IntStream.range(0, 600).map(v -> v / 30).toArray());
  }

  @ParameterizedTest
  @MethodSource("samples")
  void labelPropagationEndsWithEveryVertexInItsCommonestLabel(Sample sample) {
    int[] labels = Communities.find(sample.graph(), Algorithm.LABEL_PROPAGATION, 1, 2).groupOf();
    for (int v = 0; v < sample.size(); v++) {
      Map<Integer, Long> counts =
          sample.neighbors(v).stream()
              .collect(Collectors.groupingBy(u -> labels[u], Collectors.counting()));
      long own = counts.getOrDefault(labels[v], 0L);
      assertThat(counts.values()).allMatch(count -> count <= own);
    }
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void dependsOnTheSeedAndNotOnTheThreads(Algorithm algorithm) {
    int[] alone = Communities.find(SKEWED.graph(), algorithm, 1, 1).groupOf();
    assertThat(Communities.find(SKEWED.graph(), algorithm, 1, 4).groupOf()).isEqualTo(alone);
    Csr ring = Sample.ring(500).graph();
    assertThat(Communities.find(ring, algorithm, 2, 1).groupOf())
        .isNotEqualTo(Communities.find(ring, algorithm, 1, 1).groupOf());
  }

  @Test
  void sparsifiersKeepTheirShareAndOnlyTheGlobalOneIsolates() {
    Csr whole = SKEWED.graph();
    Csr global = Sparsifier.global(whole, 0.2, 1, 4);
    Csr local = Sparsifier.local(whole, 0.2, 1, 4);
    assertThat((double) global.edgeCount() / (double) whole.edgeCount())
        .isCloseTo(0.2, within(0.005));
    assertThat(isolated(global)).isGreaterThan(isolated(whole));
    assertThat(isolated(local)).isEqualTo(isolated(whole));
    assertThat(local.edgeCount() - global.edgeCount())
        .isBetween(1L, isolated(global) - isolated(whole));
    assertThat(Sparsifier.local(whole, 0.2, 1, 1).neighbors()).isEqualTo(local.neighbors());
  }

  private static long isolated(Csr graph) {
    return IntStream.range(0, graph.vertexCount()).filter(v -> graph.degree(v) == 0).count();
  }
}
