package io.binfleet.dispatch.decide;

import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.protocol.option.BatchOptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * One worker on the fake clock. Its jobs take their time limits, and it holds as many as a real
 * one.
 */
final class FakeWorker {
  private static final long STEP_MILLIS = 10;

  private final FakeKafka kafka;
  private final int slots;
  private final Map<Release, Long> running = new LinkedHashMap<>();

  /** When the first job of each batch began. */
  final Map<Batch, Long> starts = new HashMap<>();

  FakeWorker(FakeKafka kafka, WorkerKind kind, int slots) {
    this.kafka = kafka;
    this.slots = slots;
    kafka.join("a", kind, slots, false, 0);
  }

  /** Works for a time, and gives the share of the slots that each owner has had in it. */
  <K> Map<K, Double> work(long millis, Function<Batch, K> owner) {
    Map<K, Double> shares = new HashMap<>();
    for (long done = 0; done < millis; done += STEP_MILLIS) {
      kafka.after(0);
      List<Release> inHand = inHand();
      inHand.sort(Comparator.comparing(job -> !job.ahead()));
      for (Release job : inHand) {
        if (running.size() < slots && running.putIfAbsent(job, kafka.now) == null) {
          starts.putIfAbsent(job.batch(), kafka.now);
        }
      }
      running
          .keySet()
          .forEach(
              job ->
                  shares.merge(
                      owner.apply(job.batch()),
                      (double) STEP_MILLIS / slots / millis,
                      Double::sum));
      kafka.now += STEP_MILLIS;
      for (Release job : List.copyOf(running.keySet())) {
        if (kafka.now - running.get(job) >= job.batch().tuning().get(BatchOptions.TIME_LIMIT)) {
          kafka.finish(job, kafka.now - running.remove(job));
        }
      }
    }
    return shares;
  }

  private List<Release> inHand() {
    Map<Topic, Integer> held = new EnumMap<>(Topic.class);
    List<Release> jobs = new ArrayList<>();
    for (Release job : kafka.inLanes) {
      Topic lane = job.inbox().lane();
      int most = lane == Topic.JOBS_EVOLUTION_QUICK ? slots : Lanes.inHand(lane, slots);
      if (held.merge(lane, 1, Integer::sum) <= most) {
        jobs.add(job);
      }
    }
    return jobs;
  }
}
