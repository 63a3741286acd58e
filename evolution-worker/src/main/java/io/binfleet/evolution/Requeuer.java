package io.binfleet.evolution;

import io.binfleet.protocol.Topic;
import io.binfleet.service.cluster.Answers;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.kafka.JobHeaders;
import io.binfleet.service.kafka.Outbox;
import jakarta.inject.Singleton;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/**
 * Publishes jobs anew, at the end of a lane. Releasing a record would count as a delivery, and a
 * share group drops a record after a few of those.
 */
@Singleton
public class Requeuer {
  private final Cluster cluster;
  private final Outbox outbox;

  Requeuer(Cluster cluster, Outbox outbox) {
    this.cluster = cluster;
    this.outbox = outbox;
  }

  /** Returns once the broker has them all. */
  void requeue(List<ConsumerRecord<String, byte[]>> jobs, Topic lane) {
    try {
      jobs.stream()
          .map(job -> outbox.send(Outbox.Route.URGENT, copy(job, lane)))
          .toList()
          .forEach(Answers::await);
    } catch (KafkaException e) {
      jobs.forEach(job -> outbox.deliver(Outbox.Route.URGENT, copy(job, lane)));
    }
  }

  private ProducerRecord<String, byte[]> copy(ConsumerRecord<String, byte[]> job, Topic lane) {
    ProducerRecord<String, byte[]> copy =
        new ProducerRecord<>(
            cluster.name(lane),
            cluster.partition(lane, (int) job.offset()),
            job.timestamp(),
            job.key(),
            job.value(),
            List.of(job.headers().toArray()));
    int lost = job.deliveryCount().orElse((short) 1) - 1;
    JobHeaders.LOST_DELIVERIES.write(
        copy.headers(), lost + JobHeaders.LOST_DELIVERIES.read(job.headers()).orElse(0));
    return copy;
  }
}
