package io.binfleet.loader.publishing;

import io.binfleet.protocol.Cancellation;
import io.binfleet.protocol.wire.Wire;
import io.binfleet.service.kafka.Messages;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The record that cancels a batch. */
record CancellationRecord(String topic, String batch, long millis) implements Publication {
  @Override
  public Optional<String> claim() {
    return Optional.empty();
  }

  @Override
  public long bytes() {
    return 0;
  }

  @Override
  public Supplier<ProducerRecord<String, byte[]>> send(Messages.Sender sender) {
    return () ->
        new ProducerRecord<>(
            topic, 0, batch + Cancellation.SUFFIX, Wire.encode(new Cancellation(millis)));
  }
}
