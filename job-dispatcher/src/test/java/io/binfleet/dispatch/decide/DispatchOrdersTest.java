package io.binfleet.dispatch.decide;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Parameters;
import io.binfleet.formats.result.Variant;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.WorkerKind;
import io.binfleet.protocol.job.Islands;
import io.binfleet.protocol.job.JobId;
import io.binfleet.protocol.option.BatchPriority;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Submissions, cancellations, lost marks, moving workers and takeovers, in any order. */
class DispatchOrdersTest {
  private static final List<Variant> VARIANTS =
      List.of(FakeKafka.FFF, FakeKafka.LNS, new Variant("ga", 0, new Parameters(100, 100)));

  @Property(tries = 150, seed = "27")
  void everyJobOfAnOpenBatchIsReleasedOnceToItsKindOfSlot(@ForAll long seed) {
    Random random = new Random(seed);
    try (FakeKafka kafka = new FakeKafka()) {
      List<Batch> open = new ArrayList<>();
      for (int step = 0; step < 60; step++) {
        step(kafka, open, random);
        kafka.after(random.nextInt(300));
      }
      long released =
          kafka.sent.stream()
              .filter(job -> open.contains(job.batch()))
              .map(job -> job.job().onIsland(0))
              .distinct()
              .count();
      assertThat(kafka.checkpoint().waiting())
          .isEqualTo(open.stream().mapToLong(Batch::jobs).sum() - released);
      Arrays.stream(WorkerKind.values()).forEach(kind -> kafka.join(kind.id(), kind, 8, false, 0));
      do {
        kafka.finish(kafka.inLanes);
      } while (!kafka.after(5000).isEmpty());
      assertThat(kafka.sent)
          .extracting(Release::job)
          .doesNotHaveDuplicates()
          .containsAll(jobsOf(open));
      assertThat(kafka.sent)
          .allMatch(
              job ->
                  LaneGroup.of(job.inbox().lane())
                      == LaneGroup.of(kafka.laneOf(job.batch(), job.job().index())));
      assertThat(kafka.checkpoint().waiting()).isZero();
    }
  }

  private static void step(FakeKafka kafka, List<Batch> open, Random random) {
    switch (random.nextInt(9)) {
      case 0, 1 -> {
        Variant[] variants =
            IntStream.rangeClosed(0, random.nextInt(3))
                .mapToObj(n -> VARIANTS.get(random.nextInt(VARIANTS.size())))
                .toArray(Variant[]::new);
        open.add(
            kafka.submit(
                "team-" + random.nextInt(3),
                BatchPriority.values()[random.nextInt(3)],
                1 + random.nextInt(20),
                Map.of("islands", 1 + random.nextInt(3)),
                variants));
      }
      case 2 -> {
        if (!open.isEmpty() && random.nextBoolean()) {
          kafka.note(new BatchEvent.Cancelled(open.remove(random.nextInt(open.size())).id()));
        }
      }
      case 3 -> {
        WorkerKind kind = WorkerKind.values()[random.nextInt(2)];
        kafka.join(
            kind.id() + random.nextInt(2),
            kind,
            1 + random.nextInt(2),
            random.nextBoolean(),
            random.nextInt(4));
      }
      case 4 -> kafka.checkpoint();
      case 5 -> kafka.takeOver();
      case 6 -> kafka.inLanes.removeIf(job -> random.nextInt(3) == 0);
      case 7 -> kafka.shareGroups = random.nextBoolean();
      default -> kafka.finish(kafka.inLanes);
    }
  }

  private static List<JobId> jobsOf(List<Batch> batches) {
    List<JobId> jobs = new ArrayList<>();
    for (Batch batch : batches) {
      for (int job = 0; job < batch.jobs(); job++) {
        for (int island :
            Islands.of(batch.variants().get(batch.variantOf(job)), batch.tuning()).toArray()) {
          jobs.add(new JobId(batch.id(), job, island));
        }
      }
    }
    return jobs;
  }
}
