package io.binfleet.aggregator.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.result.Subject;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.protocol.job.JobId;
import io.binfleet.report.Score;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/** What holds on both engines when replicas feed the store. */
abstract class FeedingTest extends StoreTest {
  static final TopicPartition RESULTS = new TopicPartition("results", 3);

  static Batch batch(String id, int instances) {
    return new Batch(id, 0, "", "a", instances, List.of(FFF), BATCH.tuning(), "bound", 0);
  }

  static BatchInstance instance(int number, Integer reference) {
    return new BatchInstance(
        number,
        new Subject("a", null, null, 1, 1, reference, null, null),
        InstanceJson.of(Instance.of(List.of(BinType.of("1", 9, 9)), List.of(Item.of("1", 5, 5)))));
  }

  /** Of one record of results, which is told from others by its time. */
  static Changes solved(Batch batch, int job, long offset, long millis) {
    Changes changes = new Changes();
    changes.advance(RESULTS.topic(), RESULTS.partition(), offset, offset + 1);
    changes.count(new Tally.Key("fff", "default"), Tally.of(false, false, 5, 7));
    changes.result(
        batch,
        new JobId(batch.id(), job, 0),
        Result.of("a", FFF, PACKING, false, millis),
        false,
        null);
    return changes;
  }

  static void add(Database database, Batch batch, int instances) {
    Changes changes = new Changes();
    changes.batch(batch);
    IntStream.range(0, instances).forEach(i -> changes.instance(batch.id(), instance(i, null)));
    changes.commit(database);
  }

  @Test
  void aReplicaThatHasLostItsPartitionWritesNothing() {
    try (Database paused = open();
        Database successor = open()) {
      Batch batch = batch("b", 3);
      add(paused, batch, 3);
      for (int offset = 0; offset < 2; offset++) {
        solved(batch, offset, offset, 11).commit(successor);
        Changes late = solved(batch, 2, offset, 22);
        assertThatThrownBy(() -> late.commit(paused)).isInstanceOf(Overtaken.class);
      }
      solved(batch, 1, 2, 33).commit(paused);
      assertThat(new Queries(paused).scores("b"))
          .extracting(Score::millis)
          .containsExactly(11L, 11L);
      assertThat(new Ledger(paused).positions()).isEqualTo(Map.of(RESULTS, 3L));
      assertThat(new Ledger(paused).tallies())
          .isEqualTo(Map.of(new Tally.Key("fff", "default"), new Tally(3, 0, 0, 2, 15, 6)));
    }
  }

  @Test
  void aResultIsNotPassedOverIfItsBatchHasGoneSinceItWasChecked() {
    try (Database database = open()) {
      assertThatThrownBy(() -> solved(BATCH, 0, 0, 1).commit(database))
          .isInstanceOf(Overtaken.class);
      assertThat(new Ledger(database).positions()).isEmpty();
    }
  }

  @Test
  void replicasThatWriteAtOnceKeepEveryCountTrueAndLeaveNothingOfDeletedBatches() {
    List<Batch> batches = IntStream.range(0, 12).mapToObj(i -> batch("b" + i, 30)).toList();
    try (Database database = open()) {
      batches.forEach(batch -> add(database, batch, 0));
      List<CompletableFuture<Void>> replicas = new ArrayList<>();
      for (int seed = 0; seed < 3; seed++) {
        Random random = new Random(seed);
        replicas.add(
            CompletableFuture.runAsync(
                () -> writeAtRandom(batches, random), task -> new Thread(task).start()));
      }
      replicas.forEach(CompletableFuture::join);
      Queries queries = new Queries(database);
      for (Batch batch : batches) {
        List<Score> scores = queries.scores(batch.id());
        assertThat(queries.status(batch.id()).map(BatchStatus::finished).orElse(0))
            .isEqualTo(scores.size());
        assertThat(queries.status(batch.id()).map(BatchStatus::failed).orElse(0))
            .isEqualTo(scores.stream().filter(score -> score.status() == Status.FAILED).count());
      }
      assertThat(queries.statuses(BatchSearch.ALL, 0, 99)).hasSize(batches.size() - 2);
    }
  }

  private void writeAtRandom(List<Batch> batches, Random random) {
    try (Database own = open()) {
      for (int poll = 0; poll < 30; poll++) {
        Changes changes = new Changes();
        for (int record = 0; record < 8; record++) {
          Batch batch = batches.get(random.nextInt(batches.size()));
          JobId job = new JobId(batch.id(), random.nextInt(batch.jobs()), 0);
          switch (random.nextInt(40)) {
            case 0 -> changes.close(batch, null);
            case 1, 2, 3, 4 -> changes.cancel(batch.id());
            case 5, 6, 7, 8 ->
                changes.result(batch, job, Result.without("a", FFF, "no"), false, null);
            default ->
                changes.result(batch, job, Result.of("a", FFF, PACKING, false, 1), false, null);
          }
        }
        if (poll % 15 == 10) {
          changes.delete(batches.get(poll / 15).id());
        }
        changes.commit(own);
      }
    }
  }

  @Test
  void noKeyOrTextHoldsUpItsPartition() {
    try (Database database = open()) {
      Changes changes = new Changes();
      changes.batch(BATCH);
      String noise =
          new Random(1).ints(9000, 33, 47).mapToObj(Character::toString).reduce("", String::concat);
      for (String key : List.of("b/0/x", "b/\0", "b/" + noise, "gone/1/x")) {
        changes.record(new RecordKey("results", 0, key));
      }
      changes.result(BATCH, new JobId("b", 0, 0), Result.without("a", FFF, "a\0b"), false, null);
      changes.commit(database);
      Queries queries = new Queries(database);
      assertThat(queries.records("b")).extracting(RecordKey::key).containsExactly("b/0/x");
      assertThat(queries.resultFrom("b", 0).orElseThrow().json()).contains("a\\u0000b");
      assertThat(queries.byPublicId("b\0")).isEmpty();
      assertThat(new Ledger(database).strays("batches")).containsExactly("gone");
      changes.forget(new RecordKey("results", 0, "gone/1/x"));
      changes.commit(database);
      assertThat(new Ledger(database).strays("batches")).isEmpty();
    }
  }

  @Test
  void totalsCountExtraBinsFromTheReferenceWithinTheirRange() {
    try (Database database = open()) {
      Batch batch = batch("b", 4);
      Changes changes = new Changes();
      changes.batch(batch);
      List<Integer> references = List.of(5, 1, 0, -9);
      for (int job = 0; job < 4; job++) {
        changes.instance("b", instance(job, references.get(job)));
      }
      changes.commit(database);
      IntStream.range(0, 4).forEach(job -> solved(batch, job, job, 1).commit(database));
      assertThat(new Ledger(database).totals())
          .extracting(total -> total.extraBins() + ": " + total.results())
          .containsExactlyInAnyOrder("0: 2", "1: 1", "4: 1");
      assertThat(new Queries(database).backlog()).isEqualTo(new Queries.Backlog(0, 0));
      assertThat(database.usedBytes()).isPositive();
    }
  }
}
