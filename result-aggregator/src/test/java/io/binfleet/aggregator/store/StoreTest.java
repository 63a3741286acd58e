package io.binfleet.aggregator.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Status;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Options;
import io.binfleet.packing.Packer;
import io.binfleet.packing.Packing;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.protocol.Details;
import io.binfleet.protocol.Tuning;
import io.binfleet.protocol.job.JobId;
import io.binfleet.protocol.option.ValueType;
import io.binfleet.report.Score;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What holds on both engines. */
abstract class StoreTest {
  static final Variant FFF = new Variant("fff", 0, null);
  static final Batch BATCH =
      new Batch(
          "b",
          0,
          "",
          "a",
          1,
          List.of(FFF),
          new Tuning(Map.of("islands", 1, "genes", List.of())),
          "bound",
          0);
  static final Packing PACKING =
      Packer.pack(
          Instance.of(List.of(BinType.of("1", 9, 9)), List.of(Item.of("1", 5, 5))),
          Options.defaults());

  /** The test's store, which is empty at first. Each call is another replica's. */
  abstract Database open();

  @Test
  void theFirstValidResultWinsAndCountsOnce() {
    try (Database database = open()) {
      Changes changes = new Changes();
      changes.batch(BATCH);
      changes.result(BATCH, new JobId("b", 0, 0), Result.without("a", FFF, "crashed"), false, null);
      changes.commit(database);
      Queries queries = new Queries(database);
      assertThat(queries.status("b"))
          .get()
          .extracting(BatchStatus::finished, BatchStatus::failed)
          .containsExactly(1, 1);
      changes.batch(BATCH);
      Stream.of(11L, 22L)
          .forEach(
              millis ->
                  changes.result(
                      BATCH,
                      new JobId("b", 0, 0),
                      Result.of("a", FFF, PACKING, false, millis),
                      false,
                      null));
      changes.result(BATCH, new JobId("b", 0, 0), Result.without("a", FFF, null), false, null);
      changes.commit(database);
      assertThat(queries.status("b"))
          .get()
          .extracting(BatchStatus::state, BatchStatus::finished, BatchStatus::failed)
          .containsExactly("done", 1, 0);
      assertThat(queries.scores("b")).extracting(Score::millis).containsExactly(11L);
    }
  }

  @Test
  void aBatchOfAnEarlierReleaseIsAnsweredOnlyIfThisOneEndedIt() {
    try (Database database = open()) {
      Queries queries = new Queries(database);
      Changes changes = new Changes();
      changes.batch(BATCH);
      changes.close(BATCH, null);
      changes.announced("b", 0, false);
      changes.commit(database);
      assertThat(queries.toAnswer(9, List.of())).isEmpty();
      changes.announced("b", 0, true);
      changes.commit(database);
      assertThat(queries.toAnswer(9, List.of("north"))).containsExactly("b");
      assertThat(queries.toAnswer(9, List.of("north", "default"))).isEmpty();
      changes.answered("b");
      changes.announced("b", 0, true);
      changes.commit(database);
      assertThat(queries.toAnswer(9, List.of())).isEmpty();
    }
  }

  @Test
  void aDecisiveIslandEndsItsJobEvenAsADuplicate() {
    Variant lns = new Variant("lns", 0, null);
    Batch spread =
        new Batch(
            "b",
            0,
            "",
            "a",
            1,
            List.of(lns),
            new Tuning(Map.of("islands", 3, "genes", List.of())),
            "bound",
            0);
    try (Database database = open()) {
      Changes changes = new Changes();
      changes.batch(spread);
      for (boolean decisive : new boolean[] {false, true}) {
        changes.result(
            spread, new JobId("b", 0, 1), Result.of("a", lns, PACKING, false, 1), decisive, null);
        changes.commit(database);
        assertThat(new Queries(database).finished("b", 0)).isEqualTo(decisive);
      }
    }
  }

  @Test
  void closingEndsEveryJobAndKeepsWhatIslandsFoundBeforeAndAfter() {
    Variant lns = new Variant("lns", 0, null);
    Tuning tuning = new Tuning(Map.of("islands", 3, "genes", List.of()));
    Batch spread = new Batch("b-1", 0, "", "a", 3, List.of(lns), tuning, "bound", 0);
    try (Database database = open()) {
      Changes changes = new Changes();
      changes.batch(spread);
      changes.cancel("b-1");
      changes.result(
          spread, new JobId("b-1", 0, 2), Result.of("a", lns, PACKING, false, 1), false, null);
      changes.close(spread, null);
      changes.result(
          spread, new JobId("b-1", 1, 1), Result.of("a", lns, PACKING, true, 1), false, null);
      changes.close(spread, "a second closing changes nothing");
      changes.commit(database);
      Queries queries = new Queries(database);
      assertThat(queries.status("b-1"))
          .get()
          .extracting(
              BatchStatus::id, BatchStatus::state, BatchStatus::finished, BatchStatus::failed)
          .containsExactly("b", "cancelled", 3, 0);
      assertThat(queries.scores("b-1"))
          .allMatch(score -> score.status() == Status.CANCELLED)
          .extracting(Score::bins)
          .containsExactly(1, 1, 0);
      assertThat(queries.toAnnounce(9)).containsExactly(spread);
    }
  }

  @Test
  void aPublicIdNamesTheLatestBatchThatHasItAndNoOther() {
    try (Database database = open()) {
      Changes changes = new Changes();
      for (String id : List.of("b-1", "b-9", "bb-1", "b0")) {
        changes.batch(new Batch(id, 0, "", "a", 1, List.of(FFF), BATCH.tuning(), "bound", 0));
      }
      changes.commit(database);
      Queries queries = new Queries(database);
      assertThat(queries.byPublicId("b").map(Batch::id)).contains("b-9");
      changes.delete("b-9");
      changes.commit(database);
      assertThat(queries.byPublicId("b").map(Batch::id)).contains("b-1");
    }
  }

  @Test
  void aClosedBatchThatLosesAPredecessorsResultCanBeClosedAgain() {
    try (Database database = open()) {
      Changes changes = new Changes();
      changes.batch(BATCH);
      changes.result(
          BATCH, new JobId("b", 0, 0), Result.of("a", FFF, PACKING, false, 1), false, null);
      changes.close(BATCH, null);
      changes.withdraw(BATCH, 0);
      changes.commit(database);
      Queries queries = new Queries(database);
      assertThat(queries.status("b").map(BatchStatus::finished)).contains(0);
      changes.close(BATCH, null);
      changes.commit(database);
      assertThat(queries.scores("b")).extracting(Score::status).containsExactly(Status.CANCELLED);
    }
  }

  @Test
  void anExpiredJobFailsThoughOneOfItsIslandsEnded() {
    Tuning tuning = new Tuning(Map.of("islands", 2, "genes", List.of()));
    Batch spread = new Batch("b", 0, "", "a", 1, List.of(FFF), tuning, "bound", 0);
    try (Database database = open()) {
      Changes changes = new Changes();
      changes.batch(spread);
      changes.result(
          spread, new JobId("b", 0, 1), Result.of("a", FFF, PACKING, false, 1), false, null);
      changes.close(spread, "expired");
      changes.commit(database);
      assertThat(new Queries(database).failures("b", 9))
          .containsExactly(new Queries.Failure(0, "expired"));
    }
  }

  @Test
  void batchesAreFoundByTheirWordsTagsAndStates() {
    try (Database database = open()) {
      Changes changes = new Changes();
      List<String> titles = List.of("K\u00FCche Stra\u00DFe", "100% oak", "Desk");
      for (int i = 0; i < titles.size(); i++) {
        Details details =
            new Details(
                Map.of("order", "SO-7" + i, "shop", "north"), Map.of(), 1, false, null, null);
        Batch batch = titled("b" + i, i, titles.get(i), details);
        changes.batch(batch);
        if (i == 1) {
          Packing none =
              Packer.pack(
                  Instance.of(List.of(BinType.of("1", 9, 9)), List.of(Item.of("1", 10, 5))),
                  Options.defaults());
          changes.result(
              batch, new JobId("b1", 0, 0), Result.of("a", FFF, none, false, 1), false, null);
        }
      }
      changes.cancel("b2");
      changes.commit(database);
      Queries queries = new Queries(database);
      Function<BatchSearch, List<String>> ids =
          search -> queries.statuses(search, 0, 9).stream().map(BatchStatus::id).toList();
      Map.of(
              "K\u00DCCHE STRASSE",
              List.of("b0"),
              "%",
              List.of("b1"),
              "1_0",
              List.of(),
              "x".repeat(60_000),
              List.of(),
              "\0!",
              List.of(),
              "so-7",
              List.of("b2", "b1", "b0"),
              "order=so-72",
              List.of("b2"),
              "' OR 1",
              List.of())
          .forEach(
              (text, found) ->
                  assertThat(ids.apply(new BatchSearch(null, text, List.of(), null)))
                      .isEqualTo(found));
      List<ValueType.Tag> tags =
          List.of(new ValueType.Tag("shop", "north"), new ValueType.Tag("order", "SO-71"));
      assertThat(ids.apply(new BatchSearch(null, "", tags, null))).containsExactly("b1");
      assertThat(
              ids.apply(
                  new BatchSearch(null, "", List.of(new ValueType.Tag("order", "SO-7")), null)))
          .isEmpty();
      assertThat(
              Arrays.stream(BatchSearch.State.values())
                  .map(state -> ids.apply(new BatchSearch(null, "", List.of(), state))))
          .containsExactly(List.of("b0"), List.of("b1"), List.of("b2"));
      assertThat(queries.statuses(BatchSearch.ALL, 0, 9))
          .extracting(BatchStatus::partial)
          .containsExactly(0, 1, 0);
    }
  }

  @Test
  void aTeamFindsAndCountsItsOwnBatchesAlone() {
    try (Database database = open()) {
      Changes changes = new Changes();
      Stream.of("0a", "north_0a", "north_east_0a")
          .forEach(id -> changes.batch(titled(id, 1, "Desk", null)));
      changes.commit(database);
      Queries queries = new Queries(database);
      for (String text : List.of("", "desk")) {
        assertThat(
                queries.statuses(
                    new BatchSearch("north", text, List.of(), BatchSearch.State.RUNNING), 0, 9))
            .extracting(BatchStatus::id)
            .containsExactly("north_0a");
      }
      assertThat(
              Stream.of("default", "south", null)
                  .map(team -> queries.backlogOfTeam(team).heuristic()))
          .containsExactly(1L, 0L, 3L);
    }
  }

  private static Batch titled(String id, long created, String title, Details details) {
    return new Batch(
        id, created, "", title, 1, List.of(FFF), BATCH.tuning(), "bound", 0, details, null);
  }
}
