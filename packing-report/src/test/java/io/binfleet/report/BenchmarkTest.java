package io.binfleet.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.reading.Overrides;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.research.References;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Options;
import io.binfleet.packing.Packer;
import io.binfleet.report.table.Benchmark;
import io.binfleet.report.table.Table;
import java.util.List;
import org.junit.jupiter.api.Test;

class BenchmarkTest {
  private static References references(String text) {
    return References.read(
        new Reading(
            new Source("r.csv", text.getBytes(UTF_8)),
            Overrides.NONE,
            Limits.STANDARD,
            notice -> {}));
  }

  @Test
  void theTablesHaveTheFillAndTheCostOverItsReference() {
    Instance instance =
        Instance.of(
            List.of(BinType.of("sheet", 10, 10).withCost(55)),
            List.of(Item.of("a", 10, 8).withQuantity(2)));
    Variant variant = new Variant("lns", 1, null);
    Result result =
        Result.of("order", variant, Packer.pack(instance, Options.defaults()), false, 0);
    List<Table> tables =
        Benchmark.tables(
            List.of(new Subject("order", null, null, 2, 2, null, null, null)),
            references("instance,cost\norder,100\n").costs(),
            List.of(variant),
            List.of(Benchmark.Run.of(0, 0, result)));
    assertThat(tables.get(0).header()).endsWith("fill %", "layouts", "cost over reference %");
    assertThat(tables.get(0).rows().get(1)).endsWith("80.00", "1.0", "10.000");
    assertThat(tables.get(1).rows()).containsExactly(List.of("order", "above", "100", "110"));
  }

  @Test
  void aRowHasBinsOrCostOrBoth() {
    References both = references("instance,bins,cost\na,3,\nb,,4.5\nc,1,2\n");
    assertThat(both.bins()).containsOnlyKeys("a", "c");
    assertThat(both.costs()).containsOnlyKeys("b", "c");
    assertThatThrownBy(() -> references("instance,cost\na,-1\n"))
        .hasMessageContaining("cost \"-1\" is negative");
    assertThatThrownBy(() -> references("instance,bins,cost\na,,\n"))
        .hasMessageContaining("bins \"\"");
  }
}
