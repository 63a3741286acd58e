package io.binfleet.loader.publishing;

import io.binfleet.service.kafka.Messages;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Records that must be published whole or not at all: a batch, or a cancellation. */
interface Publication {
  /** The public id that it takes, so that no other batch may have it. */
  Optional<String> claim();

  /** About how much it sends. */
  long bytes();

  /** Sends all but its one record for the batches topic. That can be had once they are flushed. */
  Supplier<ProducerRecord<String, byte[]>> send(Messages.Sender sender);
}
