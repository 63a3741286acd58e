package io.binfleet.aggregator.reading;

import io.binfleet.formats.plan.BatchSummary;
import io.binfleet.formats.plan.Dossier;
import io.binfleet.formats.plan.Orders;
import io.binfleet.formats.plan.SplitTotal;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.plan.WorkshopPlans;
import io.binfleet.formats.result.Result;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.report.Report;
import io.binfleet.service.http.Refusal;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The plans of a batch, each of which knows what the others take from their stock. */
@Singleton
public class BatchPlans {
  private final Batches batches;

  BatchPlans(Batches batches) {
    this.batches = batches;
  }

  /** The best plan of each instance. One that has no packing has all its parts left out. */
  public Orders best(Batch batch) {
    return new Orders(
        batch.named(),
        IntStream.range(0, batch.instances()).mapToObj(i -> best(batch, i)).toList());
  }

  /** The best plans, if they are final and can together take more stock than there is. */
  public Optional<Orders> sharingStock(Batch batch) {
    return batch.described().sharesStock() && batches.status(batch).ended()
        ? Optional.of(best(batch))
        : Optional.empty();
  }

  /** Of the stock, once the batch has ended. */
  public List<String> shortages(Batch batch) {
    return sharingStock(batch).map(Orders::shortages).orElse(List.of());
  }

  /** How far a batch is, what holds it up, and what stock it is short of. */
  public BatchStatus progress(Batch batch) {
    BatchStatus status = batches.status(batch);
    return status.troubled(
        batches.missingWorkers(batch, status), status.ended() ? shortages(batch) : List.of());
  }

  /** With its warnings about stock. */
  public Report report(Batch batch) {
    return batches.report(batch).warned(shortages(batch));
  }

  /** A study's results are not all read for it. */
  public BatchSummary summary(Batch batch) {
    return batch.instances() <= Orders.MOST_TOTALLED || batch.described().sharesStock()
        ? best(batch).summary()
        : BatchSummary.of(batch.named());
  }

  /** The same with a last total that is split by a field of the parts. */
  public BatchSummary summary(Batch batch, String field) {
    Orders orders = best(batch);
    SplitTotal.requireField(
        "by", field, orders.plans().stream().map(WorkshopPlan::dossier).toList());
    return orders.summary(field);
  }

  /** A job's result, with its warnings about stock. */
  public Optional<Result> result(Batch batch, int job) {
    return batches
        .result(batch, job)
        .map(
            result ->
                sharingStock(batch)
                    .map(all -> all.warned(batch.instanceOf(job), result))
                    .orElse(result));
  }

  /** A result of an instance, ready to be summed up and drawn. */
  public static WorkshopPlan plan(Batch batch, Dossier dossier, Result result) {
    return new WorkshopPlan(dossier, result, batch.tuning().get(BatchOptions.BALANCE) != null);
  }

  private WorkshopPlan best(Batch batch, int instance) {
    int first = instance * batch.variants().size();
    List<Result> results =
        IntStream.range(first, first + batch.variants().size())
            .boxed()
            .flatMap(job -> batches.result(batch, job).stream())
            .toList();
    Dossier dossier = batches.instance(batch, instance).dossier();
    return results.stream()
        .reduce(WorkshopPlans::better)
        .filter(Result::hasPacking)
        .map(result -> plan(batch, dossier, result))
        .orElseGet(
            () ->
                WorkshopPlan.withoutPacking(
                    dossier,
                    results.size() < batch.variants().size()
                        ? "its instance is not solved yet; fetch the plan again when the batch has"
                            + " ended"
                        : "the jobs of its instance failed or were cancelled; see their results"));
  }

  /** The plan of the job that a request names. It is refused unless the job's result is usable. */
  public WorkshopPlan ofJob(String id, ToIntFunction<Batch> number, Predicate<Result> usable) {
    Batch batch = batches.withResults(id);
    int job = number.applyAsInt(batch);
    Result result =
        result(batch, job)
            .filter(usable)
            .orElseThrow(
                () ->
                    new Refusal(
                        404,
                        "job "
                            + job
                            + " has no packing; wait for its end, or see its error in the"
                            + " results"));
    return plan(batch, batches.instance(batch, batch.instanceOf(job)).dossier(), result);
  }
}
