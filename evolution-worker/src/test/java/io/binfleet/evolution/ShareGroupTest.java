package io.binfleet.evolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.protocol.Topic;
import io.binfleet.service.work.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShareGroupTest {
  private static final Function<ConsumerRecord<String, byte[]>, Verdict> FIRST_DELIVERIES_ONLY =
      record -> record.deliveryCount().orElseThrow() > 1 ? Verdict.HANDED_BACK : Verdict.SETTLED;

  private final FakeLane lane = new FakeLane();

  private static void run(FakeLane lane, Topic topic) throws Exception {
    ShareGroup group = new ShareGroup(topic, lane, lane, lane.clock);
    for (; lane.running(); lane.now += 100) {
      group.takePart();
    }
  }

  @Test
  void aLongJobKeepsItsLockAndItsConsumerAlthoughThereIsNoRoomForAnother() throws Exception {
    lane.add("a");
    lane.jobMillis = () -> 60_000;
    lane.room = () -> lane.count("start") == 0;
    run(lane, Topic.JOBS_EVOLUTION_LONG);
    assertThat(lane.calls).containsExactly("join 1", "start a", "SETTLED a", "accept a", "leave");
  }

  @Test
  void aWorkerWithoutRoomStaysOutOfTheGroup() throws Exception {
    lane.add("a");
    lane.room = () -> false;
    run(lane, Topic.JOBS_EVOLUTION_QUICK);
    assertThat(lane.calls).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"QUICK, QUICK", "BULK, QUICK", "LONG, LONG"})
  void aJobThatIsHandedBackIsPublishedAnewBeforeItIsAccepted(String from, String to)
      throws Exception {
    lane.add("a");
    lane.verdicts = record -> record.offset() == 0 ? Verdict.HANDED_BACK : Verdict.SETTLED;
    run(lane, Topic.valueOf("JOBS_EVOLUTION_" + from));
    assertThat(lane.calls)
        .containsSequence("HANDED_BACK a", "requeue a JOBS_EVOLUTION_" + to, "accept a");
  }

  @Test
  void aRecordThatComesAgainAfterALostLockIsNotTakenForTheRenewedOne() throws Exception {
    lane.add("a");
    lane.jobMillis = () -> 10_000;
    lane.verdicts = FIRST_DELIVERIES_ONLY;
    lane.loseLock = () -> lane.count("start") == 1;
    run(lane, Topic.JOBS_EVOLUTION_LONG);
    assertThat(lane.calls).startsWith("join 1", "start a", "start a", "HANDED_BACK a");
  }

  @Test
  void aCancelledBatchIsSweptAndTheWantedJobBehindItIsKept() throws Exception {
    for (int job = 0; job < 1000; job++) {
      lane.add("old" + job);
      lane.unwanted.add("old" + job);
    }
    lane.add("new");
    run(lane, Topic.JOBS_EVOLUTION_BULK);
    assertThat(lane.count("start old")).isEqualTo(50);
    assertThat(lane.count("accept old")).isEqualTo(1000);
    assertThat(lane.calls)
        .containsSubsequence(
            "join 100", "requeue new JOBS_EVOLUTION_BULK", "join 1", "SETTLED new");
  }

  @Test
  void aSweepEndsWhenTheLaneIsEmpty() throws Exception {
    for (int job = 0; job < 60; job++) {
      lane.add("old" + job);
      lane.unwanted.add("old" + job);
    }
    new ShareGroup(Topic.JOBS_EVOLUTION_BULK, lane, lane, lane.clock).takePart();
    assertThat(lane.available).isEmpty();
    assertThat(lane.now).isEqualTo(1000);
  }

  @Test
  void aWorkerIsShutOutUntilItGetsInAndAgainWhenItFailsOrIsKeptOut() throws Exception {
    ShareGroup group = new ShareGroup(Topic.JOBS_EVOLUTION_QUICK, lane, lane, lane.clock);
    assertThat(group.shutOut()).isTrue();
    stay(group, 1);
    assertThat(group.shutOut()).isFalse();
    lane.letIn = () -> false;
    stay(group, 5);
    assertThat(group.shutOut()).as("while it joins anew").isFalse();
    stay(group, 30);
    assertThat(group.shutOut()).isTrue();
    lane.letIn = () -> true;
    stay(group, 1);
    lane.letIn =
        () -> {
          throw new KafkaException("refused");
        };
    assertThatThrownBy(() -> stay(group, 1)).isSameAs(group.failure());
    assertThat(group.shutOut()).isTrue();
    lane.room = () -> false;
    assertThat(group.shutOut()).as("while it is busy anyway").isFalse();
  }

  @Test
  void aFullGroupIsTriedOnceAMinuteUntilItHasRoom() throws Exception {
    ShareGroup group = new ShareGroup(Topic.JOBS_EVOLUTION_QUICK, lane, lane, lane.clock);
    lane.letIn =
        () -> {
          throw new ShareGroup.Full(new KafkaException());
        };
    for (; lane.now < 150_000; lane.now += 100) {
      group.takePart();
    }
    assertThat(lane.count("join")).isEqualTo(3);
    assertThat(group.turnedAway()).isTrue();
    lane.letIn = () -> true;
    lane.now += 60_000;
    stay(group, 1);
    assertThat(List.of(group.turnedAway(), group.shutOut())).containsOnly(false);
  }

  private void stay(ShareGroup group, int seconds) throws Exception {
    lane.stopAt = lane.now + 1000L * seconds;
    group.takePart();
  }

  @Property(tries = 200, seed = "24")
  void noWantedJobIsLostWhateverHappensToLocksAndRoom(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    FakeLane shaky = new FakeLane();
    List<String> wanted = new ArrayList<>();
    for (int batch = 0; batch < 6; batch++) {
      boolean cancelled = random.nextBoolean();
      for (int job = random.nextInt(cancelled ? 200 : 5); job >= 0; job--) {
        shaky.add(batch + "/" + job);
        (cancelled ? shaky.unwanted : wanted).add(batch + "/" + job);
      }
    }
    shaky.stopAt = 1_200_000;
    shaky.jobMillis = () -> random.nextInt(10_000);
    shaky.room = () -> random.nextInt(20) > 0;
    shaky.loseLock = () -> random.nextInt(5) == 0;
    shaky.verdicts =
        record ->
            random.nextInt(5) == 0 ? Verdict.HANDED_BACK : FIRST_DELIVERIES_ONLY.apply(record);
    run(shaky, Topic.JOBS_EVOLUTION_QUICK);
    assertThat(shaky.available).isEmpty();
    assertThat(wanted).allMatch(key -> shaky.calls.contains("SETTLED " + key));
  }
}
