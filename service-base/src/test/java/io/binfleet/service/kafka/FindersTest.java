package io.binfleet.service.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.json.Gzip;
import io.binfleet.formats.result.Variant;
import io.binfleet.formats.table.Page;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Ending;
import io.binfleet.protocol.Tuning;
import io.binfleet.protocol.wire.UnreadableMessage;
import io.binfleet.protocol.wire.Wire;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class FindersTest {
  private static final int PARTS = 3;

  private final FakeLog log = new FakeLog();
  private final PartFinder finder = new PartFinder();

  /** Writes the first parts of a message, and gives the offsets that all of them would have. */
  private static List<Long> send(FakeLog log, String key, Object message, int count) {
    byte[] packed = Gzip.pack(Wire.encode(message));
    String prefix = PartFinder.newPrefix(key);
    long first = log.end;
    for (int n = 0; n < count; n++) {
      log.add(
          prefix + n,
          Arrays.copyOfRange(packed, n * packed.length / PARTS, (n + 1) * packed.length / PARTS));
    }
    return LongStream.range(first, first + PARTS).boxed().toList();
  }

  @Property(tries = 200, seed = "24")
  void everyMessageIsFoundOnACopyWithOtherOffsets(@ForAll long seed) {
    Random random = new Random(seed);
    FakeLog source = new FakeLog();
    source.end = random.nextInt(20);
    List<List<Long>> pointers = new ArrayList<>();
    for (int job = 0; job < 12; job++) {
      send(source, "b-1/" + job, new Ending(job, true), random.nextInt(PARTS));
      pointers.add(send(source, "b-1/" + job, new Ending(job, true), PARTS));
      source.end += random.nextInt(3);
    }
    for (FakeLog some : List.of(source, source.copy(random))) {
      PartFinder own = new PartFinder();
      for (int job = 0; job < pointers.size(); job++) {
        assertThat(own.read(some, "b-1/" + job, pointers.get(job), Ending.class))
            .isEqualTo(new Ending(job, true));
      }
    }
  }

  @Test
  void aMessageOfAnotherKindUnderTheSameKeyIsPassedOver() {
    Batch batch =
        new Batch(
            "b",
            0,
            "",
            "a",
            1,
            List.of(new Variant("fff", 0, null)),
            new Tuning(Map.of("islands", 1, "genes", List.of())),
            "bound",
            0);
    List<Long> others = send(log, "b/0", new Ending(1, true), PARTS);
    send(log, "b/0", batch, PARTS);
    assertThat(finder.read(log, "b/0", others, Batch.class).title()).isEqualTo("a");
  }

  @Test
  void missingPartsAreNamedAndCostOneLookThroughTheTopic() {
    List<Long> broken = send(log, "b-1/0", new Ending(1, true), PARTS - 1);
    IntStream.range(1, 100).forEach(job -> send(log, "b-1/" + job, new Ending(job, true), PARTS));
    assertThatThrownBy(() -> finder.read(log, "b-1/0", broken, Ending.class))
        .isInstanceOf(UnreadableMessage.class)
        .hasMessageContaining("missing");
    log.pages = 0;
    assertThatThrownBy(() -> finder.read(log, "gone/0", broken, Ending.class))
        .isInstanceOf(UnreadableMessage.class)
        .hasMessageContaining("missing");
    assertThat(log.pages).isEqualTo(1);
  }

  @Property(tries = 200, seed = "24")
  void everyInstanceIsFoundOnACopyWhateverItsTime(@ForAll long seed) {
    Random random = new Random(seed);
    FakeLog source = new FakeLog();
    for (int number = 0; number < 60; number++) {
      source.end += random.nextInt(5) / 4 * random.nextInt(30);
      source.add("b-1/" + number, new byte[1]);
    }
    FakeLog copy = source.copy(random);
    InstanceFinder instances = new InstanceFinder();
    for (ConsumerRecord<String, byte[]> record : source.records) {
      assertThat(instances.find(copy, record.key(), record.offset(), random.nextInt(100)))
          .first()
          .extracting(ConsumerRecord::key)
          .isEqualTo(record.key());
    }
    assertThat(instances.find(copy, "b-1/60", 3, 0)).isEmpty();
  }

  @Test
  void theNeighboursOfAnInstanceThatHasMovedAreFoundWithoutAScan() {
    IntStream.range(0, 100).forEach(number -> log.add("b-1/" + number, new byte[1]));
    InstanceFinder instances = new InstanceFinder();
    instances.find(log, "b-1/0", 500, 0);
    log.pages = 0;
    assertThat(instances.find(log, "b-1/90", 590, 0)).isNotEmpty();
    assertThat(log.pages).isEqualTo(2);
  }

  @Test
  void anInstanceBehindAnotherLoadersRecordsIsFoundWithoutGoingBackToItsBatchsStart() {
    IntStream.range(0, 100).forEach(number -> log.add("b-1/" + number, new byte[1]));
    IntStream.range(0, 6).forEach(number -> log.add("c-1/" + number, new byte[1]));
    log.add("b-1/100", new byte[1]);
    assertThat(new InstanceFinder().find(log, "b-1/100", 100, 0)).isNotEmpty();
    assertThat(log.pages).isEqualTo(4);
  }

  /** Its pages have two records, and a record's time is its place among them. */
  private static final class FakeLog implements RecordLog {
    final List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
    long end;
    int pages;

    void add(String key, byte[] value) {
      records.add(new ConsumerRecord<>("topic", 0, end++, key, value));
    }

    FakeLog copy(Random random) {
      FakeLog copy = new FakeLog();
      copy.end = random.nextInt(20);
      records.forEach(record -> copy.add(record.key(), record.value()));
      return copy;
    }

    @Override
    public long end() {
      return end;
    }

    @Override
    public Page from(long offset) {
      pages++;
      List<ConsumerRecord<String, byte[]>> found =
          records.stream().filter(each -> offset >= 0 && each.offset() >= offset).limit(2).toList();
      return new Page(found, found.isEmpty() ? end : found.get(found.size() - 1).offset() + 1);
    }

    @Override
    public long offsetAt(long millis) {
      return millis < records.size() ? records.get((int) millis).offset() : end;
    }
  }
}
