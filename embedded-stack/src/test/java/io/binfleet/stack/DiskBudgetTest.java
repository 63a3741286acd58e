package io.binfleet.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DiskBudgetTest {
  private static final long MIB = 1 << 20;

  @Test
  void aBatchIsRefusedWithTheFiguresBeforeItCanTouchTheReserve() {
    DiskBudget roomy = new DiskBudget(1_000_000 * MIB, 200 * MIB);
    assertThat(roomy.lack(72 * MIB, "data")).isEmpty();
    assertThat(roomy.lack(72 * MIB + 1, "data").orElseThrow())
        .contains("disk of data", "200 MiB free", "may need 73", "split");
    assertThat(new DiskBudget(100 * MIB, 19 * MIB).lack(0, "data").orElseThrow())
        .contains("nearly full", "19 MiB free, and 20");
  }

  @Property(tries = 1000, seed = "24")
  void batchesStopBeforeTheBrokerAndTheBallastNeverTipsIt(@ForAll long seed) {
    Random random = new Random(seed);
    long total = (20 + random.nextInt(2000)) * MIB;
    DiskBudget now = new DiskBudget(total, random.nextLong(Math.min(total, 200 * MIB)));
    if (now.lack(0, "data").isEmpty()) {
      assertThat(new DiskBudget(total, now.free() - now.ballast()).brokerMayRun(false)).isTrue();
    }
    if (!now.brokerMayRun(true)) {
      long ballast = new DiskBudget(total, total).ballast();
      assertThat(new DiskBudget(total, now.free() + ballast).brokerMayRun(false)).isFalse();
    }
  }
}
