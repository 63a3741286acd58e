package io.binfleet.loader.publishing;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.Tuning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KnownBatchesTest {
  private static final List<String> KEYS = List.of("a", "b", "c", "d");

  private final List<BatchEvent> log = new ArrayList<>();

  /** A store that has read the log up to an offset. */
  private final class Lagging implements KnownBatches.Store {
    private int next;

    @Override
    public KnownBatches.Page open() {
      return page(KnownBatches.Stored::open);
    }

    @Override
    public KnownBatches.Page withPublicId(String id, long atLeast) {
      next(atLeast);
      return page(stored -> BatchIds.publicId(stored.batch().id()).equals(id));
    }

    @Override
    public long next(long atLeast) {
      assertThat((long) next).isGreaterThanOrEqualTo(atLeast);
      return next;
    }

    private KnownBatches.Page page(Predicate<KnownBatches.Stored> wanted) {
      return new KnownBatches.Page(next, before(next).stream().filter(wanted).toList());
    }
  }

  static LongStream seeds() {
    return LongStream.range(0, 20);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void howeverFarTheStoreLagsALoaderKnowsWhatAWholeReplayWouldGive(long seed) {
    Random random = new Random(seed);
    for (int event = 0; event < 30; event++) {
      happen(random);
    }
    Lagging store = new Lagging();
    store.next = random.nextInt(log.size());
    KnownBatches known = new KnownBatches(store);
    int read = (int) known.start();
    assertThat(read).isEqualTo(store.next);
    for (int step = 0; step < 100; step++) {
      happen(random);
      store.next += random.nextInt(4) == 0 ? random.nextInt(log.size() - store.next + 1) : 0;
      if (random.nextBoolean()) {
        known.leaveToStore();
      }
      for (; read < log.size(); read++) {
        known.note(new TreeMap<>(Map.of((long) read, log.get(read))));
      }
      for (String key : KEYS) {
        assertThat(known.find(key))
            .isEqualTo(
                latest(key).map(now -> new KnownBatches.Entry(now.batch().id(), "", now.open())));
      }
      assertThat(known.openJobs(null))
          .isEqualTo(before(read).stream().filter(KnownBatches.Stored::open).count());
    }
  }

  private void happen(Random random) {
    String key = KEYS.get(random.nextInt(KEYS.size()));
    KnownBatches.Stored now = latest(key).orElse(null);
    if (now == null) {
      List<Variant> variants = List.of(new Variant("fff", 0, null));
      Tuning tuning = new Tuning(Map.of("islands", 1, "genes", List.of()));
      log.add(
          new BatchEvent.Submitted(
              new Batch(key + "-" + log.size(), 0, "", "", 1, variants, tuning, "bound", 0)));
    } else if (!now.open()) {
      log.add(new BatchEvent.Deleted(now.batch().id()));
    } else if (random.nextBoolean()) {
      log.add(new BatchEvent.Cancelled(now.batch().id()));
    } else {
      log.add(new BatchEvent.Ended(now.batch().id(), 0, true));
    }
  }

  private Optional<KnownBatches.Stored> latest(String key) {
    return before(log.size()).stream()
        .filter(stored -> stored.batch().id().startsWith(key))
        .findFirst();
  }

  private List<KnownBatches.Stored> before(int offset) {
    Map<String, KnownBatches.Stored> all = new LinkedHashMap<>();
    for (BatchEvent event : log.subList(0, offset)) {
      if (event instanceof BatchEvent.Submitted submitted) {
        all.put(submitted.batch().id(), new KnownBatches.Stored(submitted.batch(), true));
      } else if (event instanceof BatchEvent.Deleted deleted) {
        all.remove(deleted.id());
      } else {
        String id =
            event instanceof BatchEvent.Ended ended
                ? ended.id()
                : ((BatchEvent.Cancelled) event).id();
        all.put(id, new KnownBatches.Stored(all.get(id).batch(), false));
      }
    }
    return List.copyOf(all.values());
  }
}
