package io.binfleet.aggregator.answers;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.binfleet.aggregator.reading.BatchPlans;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.Orders;
import io.binfleet.formats.plan.WorkshopPlans;
import io.binfleet.formats.result.Result;
import io.binfleet.packing.objective.Standing;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.report.Score;
import io.binfleet.service.FleetClock;
import io.binfleet.service.answer.Answer;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.kafka.Messages;
import io.binfleet.service.trace.Step;
import io.binfleet.service.trace.Traces;
import io.opentelemetry.api.trace.SpanKind;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jboss.logging.Logger;

/** Makes the answer of a batch that has ended: its status, and the best result of each instance. */
@Singleton
public class EndedAnswers {
  /** The key of those results. */
  public static final String RESULTS = "results";

  /** The key of their route, which takes their place if they do not fit a record. */
  public static final String RESULTS_PATH = "resultsPath";

  private static final Logger LOG = Logger.getLogger(EndedAnswers.class);

  /** No result is shorter, so a batch with very many instances need not be read. */
  private static final int LEAST_BYTES_OF_A_RESULT = 150;

  private static final int MOST_SHORTAGES = 100;

  private final Queries queries;
  private final BatchPlans plans;
  private final Traces traces;
  private final FleetClock clock;

  EndedAnswers(Queries queries, BatchPlans plans, Traces traces, FleetClock clock) {
    this.queries = queries;
    this.plans = plans;
    this.traces = traces;
    this.clock = clock;
  }

  /** Empty if it has been deleted. */
  Optional<Answer> of(Batch batch) {
    String id = BatchIds.publicId(batch.id());
    try (Step step =
        traces.next("announce", SpanKind.PRODUCER, batch.caller().trace()).with("batch", id)) {
      return queries
          .status(batch.id())
          .map(
              status ->
                  new Answer(
                      Answer.Type.ENDED,
                      batch.team(),
                      batch.id(),
                      id,
                      batch.caller().at(step.place()),
                      clock.millis(),
                      value(batch, status)));
    }
  }

  private String value(Batch batch, BatchStatus status) {
    ObjectNode value = Json.convert(status, ObjectNode.class);
    try {
      Optional<Orders> sharing = plans.sharingStock(batch);
      List<String> shortages =
          sharing.stream()
              .flatMap(orders -> orders.shortages().stream())
              .limit(MOST_SHORTAGES)
              .toList();
      value = Json.convert(status.troubled(List.of(), shortages), ObjectNode.class);
      Optional<String> results =
          results(batch, sharing, Messages.MOST_BYTES - Json.write(value).length);
      if (results.isPresent()) {
        return text(value.putRawValue(RESULTS, new RawValue(results.get())));
      }
    } catch (Refusal e) {
      // Such as for an instance that was unreadable. One batch must not hold up the others.
      LOG.warnf("The answer of batch %s has no results: %s", status.id(), e.getMessage());
    }
    return text(value.put(RESULTS_PATH, "/api/batches/" + status.id() + "/results"));
  }

  /** As a JSON list; empty if that takes more than so many bytes. */
  private Optional<String> results(Batch batch, Optional<Orders> sharing, int room) {
    if (batch.instances() > room / LEAST_BYTES_OF_A_RESULT) {
      return Optional.empty();
    }
    StringJoiner all = new StringJoiner(",", "[", "]");
    long bytes = 0;
    for (int job : bestJobs(batch)) {
      String stored =
          queries.resultFrom(batch.id(), job).orElseThrow(() -> Refusal.noBatch(batch.id())).json();
      String json =
          sharing
              .map(
                  orders ->
                      text(
                          orders.warned(
                              batch.instanceOf(job),
                              Json.read(stored.getBytes(UTF_8), Result.class))))
              .orElse(stored);
      bytes += json.getBytes(UTF_8).length + 1;
      if (bytes > room) {
        return Optional.empty();
      }
      all.add(json);
    }
    return Optional.of(all.toString());
  }

  private int[] bestJobs(Batch batch) {
    int variants = batch.variants().size();
    int[] best =
        IntStream.range(0, batch.instances()).map(instance -> instance * variants).toArray();
    if (variants > 1) {
      Map<Integer, Standing> held = new HashMap<>();
      for (Score score : queries.scores(batch.id())) {
        Standing before = held.get(score.instance());
        if (before == null
            || WorkshopPlans.replaces(
                before, score.standing(), batch.variants().get(score.variant()).algorithm())) {
          held.put(score.instance(), score.standing());
          best[score.instance()] = score.instance() * variants + score.variant();
        }
      }
    }
    return best;
  }

  private static String text(Object value) {
    return new String(Json.write(value), UTF_8);
  }
}
