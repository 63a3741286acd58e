package io.binfleet.service.answer;

import static org.eclipse.microprofile.reactive.messaging.OnOverflow.Strategy.UNBOUNDED_BUFFER;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Answers;
import io.quarkus.arc.Unremovable;
import io.smallrye.reactive.messaging.MutinyEmitter;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jboss.logging.Logger;

/** Publishes answers so that any client can read them: uncompressed, and in no transaction. */
@Singleton
@Unremovable
public class PlansTopic {
  private static final Logger LOG = Logger.getLogger(PlansTopic.class);
  private static final int RETRY_MILLIS = 500;

  private final MutinyEmitter<ProducerRecord<byte[], byte[]>> emitter;
  private final String prefix;
  private final Loops loops;

  PlansTopic(
      @Channel("plans") @OnOverflow(UNBOUNDED_BUFFER)
          MutinyEmitter<ProducerRecord<byte[], byte[]>> emitter,
      FleetConfig config,
      Loops loops) {
    this.emitter = emitter;
    this.loops = loops;
    prefix = config.prefix();
  }

  /**
   * Returns once the broker has them all, and keeps trying for as long as the service runs. It
   * throws {@link KafkaException} if a team's topic turns out to be closed, so that the other teams
   * need not wait.
   */
  public void deliver(List<Answer> answers, Predicate<String> open) {
    List<Future<Void>> sent = answers.stream().map(this::send).toList();
    for (int i = 0; i < sent.size(); i++) {
      for (Future<Void> attempt = sent.get(i); !arrives(attempt, answers.get(i), open); ) {
        attempt = send(answers.get(i));
      }
    }
  }

  private Future<Void> send(Answer answer) {
    return emitter.send(answer.record(topic(answer), "/" + prefix)).subscribeAsCompletionStage();
  }

  private String topic(Answer answer) {
    return Topic.PLANS.nameAfter(prefix, answer.team());
  }

  private boolean arrives(Future<Void> attempt, Answer answer, Predicate<String> open) {
    try {
      Answers.await(attempt);
      return true;
    } catch (KafkaException e) {
      LOG.warnf("Could not publish to %s, and will try again: %s", topic(answer), e.getMessage());
      if (!loops.pause(RETRY_MILLIS) || !open.test(answer.team())) {
        throw e;
      }
      return false;
    }
  }
}
