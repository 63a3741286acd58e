package io.binfleet.loader.http;

import io.binfleet.formats.input.Fault;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.plan.Dossier;
import io.binfleet.packing.Instance;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.submission.Submission;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a submission would be read, or why it would be refused. Nothing is published.
 *
 * @param instances the first few, each with its first items
 * @param errors null if the submission would be accepted
 */
record Preview(
    int instanceCount,
    int jobs,
    List<String> notices,
    List<BatchInstance> instances,
    @Nullable List<Fault> errors) {
  private static final int MOST_INSTANCES = 5;
  private static final int MOST_ITEMS = 1000;

  static Preview of(Supplier<Submission> reading) {
    try {
      Submission submission = reading.get();
      List<BatchInstance> shown =
          IntStream.range(0, Math.min(MOST_INSTANCES, submission.instances().size()))
              .mapToObj(i -> BatchInstance.of(i, shortened(submission.dossiers().get(i))))
              .toList();
      return new Preview(
          submission.instances().size(), submission.jobs(), submission.notices(), shown, null);
    } catch (InputException e) {
      return new Preview(0, 0, List.of(), List.of(), e.faults());
    }
  }

  private static Dossier shortened(Dossier dossier) {
    return new Dossier(
        dossier.subject(),
        shortened(dossier.instance()),
        null,
        dossier.marks(),
        dossier.bands(),
        null);
  }

  private static Instance shortened(Instance whole) {
    return new Instance(
        whole.bins(),
        whole.items().stream().limit(MOST_ITEMS).toList(),
        whole.rotate(),
        whole.kerf(),
        whole.trim(),
        whole.guillotine(),
        whole.stages(),
        whole.firstCut(),
        whole.objective(),
        whole.maxOffCentre(),
        whole.minStrip(),
        whole.maxStrip());
  }
}
