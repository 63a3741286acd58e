package io.binfleet.loader.orders;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.formats.input.Fault;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.loader.publishing.Claim;
import io.binfleet.loader.publishing.Intake;
import io.binfleet.protocol.Caller;
import io.binfleet.protocol.order.OrderReader;
import io.binfleet.service.FleetClock;
import io.binfleet.service.access.Audit;
import io.binfleet.service.answer.Answer;
import io.binfleet.service.http.ProblemDocument;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.trace.Step;
import io.binfleet.service.trace.TraceHeaders;
import io.binfleet.service.trace.Traces;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.opentelemetry.api.trace.SpanKind;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Turns the records of the topic of orders into {@link Order orders}. */
@Singleton
public class OrderRecords {
  private static final Logger LOG = Logger.getLogger(OrderRecords.class);

  /** Of a key or an id. They travel in the batch's header, and in the headers of a webhook. */
  private static final int MOST_KEY_BYTES = 1000;

  /** A refusal must fit a record, whatever its order had. */
  private static final int MOST_ECHOED = 50_000;

  private final Intake intake;
  private final Limits limits;
  private final Traces traces;
  private final FleetClock clock;
  private final Counter refused;

  OrderRecords(
      Intake intake, Limits limits, Traces traces, FleetClock clock, MeterRegistry registry) {
    this.intake = intake;
    this.limits = limits;
    this.traces = traces;
    this.clock = clock;
    refused = registry.counter("binfleet.orders.refused");
  }

  /** Those of one poll of a team's topic. */
  List<Order> of(String team, Iterable<ConsumerRecord<byte[], byte[]>> poll) {
    List<Order> orders = new ArrayList<>();
    poll.forEach(record -> orders.add(new InHand(team, record)));
    return orders;
  }

  private final class InHand implements Order {
    private final ConsumerRecord<byte[], byte[]> record;
    private final String team;
    private final String place;
    private final byte[] value;
    private final @Nullable Header id;
    private final Step step;

    InHand(String team, ConsumerRecord<byte[], byte[]> record) {
      this.team = team;
      this.record = record;
      place = record.topic() + "-" + record.partition() + "@" + record.offset();
      value = Objects.requireNonNullElse(record.value(), new byte[0]);
      id =
          Stream.of(Answer.ID, "Idempotency-Key")
              .flatMap(
                  name ->
                      Stream.of(record.headers().toArray())
                          .filter(header -> name.equalsIgnoreCase(header.key())))
              .filter(header -> header.value() != null && header.value().length > 0)
              .findFirst()
              .orElse(null);
      step =
          traces
              .begin("take order", SpanKind.CONSUMER, TraceHeaders.read(record.headers()))
              .with("record", place);
    }

    @Override
    public Intake.Admission read() {
      requireShort("key", record.key());
      if (id != null) {
        requireShort("header " + id.key(), id.value());
      }
      if (value.length > limits.of(Limit.UPLOAD_BYTES)) {
        throw Refusal.tooLarge("the order, of " + value.length + " bytes,", limits);
      }
      return intake.read(
          OrderReader.read(value, limits),
          id == null ? ownClaim() : Claim.ofKey(team, id.key(), id.value()),
          caller());
    }

    @Override
    public void accepted(Intake.Receipt receipt) {
      Audit.did("submitted", receipt.id(), "the order " + place);
      step.with("batch", receipt.id()).close();
    }

    @Override
    public Answer refused(Throwable why) {
      int status = 400;
      String detail = String.valueOf(why.getMessage());
      if (why instanceof Refusal refusal) {
        status = refusal.status();
      } else if (why instanceof OutOfMemoryError) {
        status = 413;
        detail =
            "the order, of "
                + value.length
                + " bytes, is too large for the loader's memory; split it, or give the loader more";
      } else if (!(why instanceof InputException)) {
        LOG.errorf(why, "The order %s could not be read", place);
        status = 500;
        detail = "the loader failed on the order " + place + "; its log has the cause";
      }
      List<Fault> faults =
          why instanceof InputException bad && detail.length() <= MOST_ECHOED ? bad.faults() : null;
      detail = detail.length() <= MOST_ECHOED ? detail : detail.substring(0, MOST_ECHOED) + "...";
      LOG.infof(
          "The order %s is refused: %s",
          place, InputException.printable(detail.lines().findFirst().orElse("")));
      refused.increment();
      step.fail(detail);
      step.close();
      return new Answer(
          Answer.Type.REFUSED,
          team,
          "refused-" + ownClaim().id(),
          null,
          caller(),
          clock.millis(),
          new String(ProblemDocument.of(status, detail, faults), UTF_8));
    }

    /**
     * The same each time that the record is delivered. Offsets come again in a topic that is made
     * anew.
     */
    private Claim ownClaim() {
      return Claim.ofRecord(team, place + " of " + record.timestamp(), value);
    }

    private Caller caller() {
      byte[] key = record.key();
      return new Caller(
          key == null || key.length > MOST_ECHOED ? null : Base64.getEncoder().encodeToString(key),
          id == null || id.value().length > MOST_KEY_BYTES ? null : new String(id.value(), UTF_8),
          step.place());
    }
  }

  private static void requireShort(String what, byte @Nullable [] bytes) {
    if (bytes != null && bytes.length > MOST_KEY_BYTES) {
      throw new InputException(
          "the order's "
              + what
              + " "
              + InputException.quote(new String(bytes, UTF_8))
              + " has "
              + bytes.length
              + " bytes; keep it to "
              + MOST_KEY_BYTES);
    }
  }
}
