package io.binfleet.protocol;

import static java.util.Objects.requireNonNull;

import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.plan.Dossier;
import io.binfleet.formats.result.Subject;
import java.util.List;
import java.util.Objects;

/** An instance of a batch, for the aggregator to check layouts against. */
public record BatchInstance(int index, Subject subject, InstanceJson instance) {
  /** Refuses a message that lacks a field. */
  public BatchInstance {
    requireNonNull(subject);
    requireNonNull(instance);
  }

  /** The instance at a position of its batch. */
  public static BatchInstance of(int index, Dossier dossier) {
    return new BatchInstance(
        index,
        dossier.subject(),
        InstanceJson.of(
            dossier.instance(),
            dossier.supply(),
            dossier.marks(),
            dossier.bands(),
            dossier.start()));
  }

  public Dossier dossier() {
    return new Dossier(
        subject,
        instance.toInstance(),
        instance.supply(),
        instance.marks(),
        Objects.requireNonNullElse(instance.bands(), List.of()),
        instance.start());
  }

  /** The key of an instance's record. */
  public static String key(String batch, int index) {
    return batch + "/" + index;
  }
}
