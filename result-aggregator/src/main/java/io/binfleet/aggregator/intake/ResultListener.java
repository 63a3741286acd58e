package io.binfleet.aggregator.intake;

import io.binfleet.formats.result.Variant;

/** Hears of the results that arrive once the store has caught up with Kafka. */
public interface ResultListener {
  /** One record has come, which may be an island's or a repeat. */
  void received(Variant variant, boolean hasFailed, boolean isInvalid);

  /** A job has got its first result. */
  void finished(Variant variant);
}
