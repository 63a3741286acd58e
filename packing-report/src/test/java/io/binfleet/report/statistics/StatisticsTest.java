package io.binfleet.report.statistics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.binfleet.formats.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The figures in scipy.jsonl are those of SciPy 1.10 for ten random tables with ties and zeros:
 * {@code wilcoxon} (exact where the differences allow it, else with {@code correction=True}),
 * {@code friedmanchisquare}, and {@code t.interval} of the first column.
 */
class StatisticsTest {
  record Case(
      List<List<Double>> rows,
      List<Double> wilcoxon,
      double chiSquared,
      double friedman,
      double low,
      double high) {}

  static List<Case> cases() throws IOException {
    try (InputStream in = StatisticsTest.class.getResourceAsStream("/scipy.jsonl")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> Json.read(line.getBytes(UTF_8), Case.class))
          .toList();
    }
  }

  @ParameterizedTest(name = "table {index}")
  @MethodSource("cases")
  void theFiguresAreThoseOfSciPy(Case known) {
    double[][] rows =
        known.rows().stream()
            .map(row -> row.stream().mapToDouble(figure -> figure).toArray())
            .toArray(double[][]::new);
    double[] pairs =
        IntStream.range(0, rows[0].length)
            .boxed()
            .flatMapToDouble(
                a ->
                    IntStream.range(a + 1, rows[0].length)
                        .mapToDouble(
                            b ->
                                SignedRanks.of(
                                        Arrays.stream(rows)
                                            .mapToDouble(row -> row[a] - row[b])
                                            .toArray())
                                    .p()))
            .toArray();
    assertThat(pairs)
        .containsExactly(known.wilcoxon().stream().mapToDouble(p -> p).toArray(), within(1e-12));
    assertThat(Friedman.of(rows).chiSquared()).isCloseTo(known.chiSquared(), within(1e-9));
    assertThat(Friedman.of(rows).p()).isCloseTo(known.friedman(), within(1e-12));
    Spread spread = Spread.of(Arrays.stream(rows).mapToDouble(row -> row[0]).toArray(), false);
    assertThat(new double[] {spread.low(), spread.high()})
        .containsExactly(new double[] {known.low(), known.high()}, within(1e-5));
  }

  @Test
  void holmsCorrectionStepsDownAndNeverFalls() {
    assertThat(SignedRanks.holm(new double[] {0.04, 0.01, 0.03, 0.005, 0.9}))
        .containsExactly(new double[] {0.09, 0.04, 0.09, 0.025, 0.9}, within(1e-12));
  }

  @Test
  void whereAllTieNothingDiffers() {
    assertThat(SignedRanks.of(new double[3])).isEqualTo(new SignedRanks(0, 3, 0, 0, 1));
    assertThat(Friedman.of(new double[4][3])).isEqualTo(new Friedman(List.of(2.0, 2.0, 2.0), 0, 1));
  }
}
