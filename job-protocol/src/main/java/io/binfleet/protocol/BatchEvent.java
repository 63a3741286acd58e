package io.binfleet.protocol;

/** What a record of the batches topic says about a batch. */
public sealed interface BatchEvent {
  /** It was accepted. */
  record Submitted(Batch batch) implements BatchEvent {}

  /** Its jobs are to stop. */
  record Cancelled(String id) implements BatchEvent {}

  /** Every job has its result. */
  record Ended(String id, long createdMillis, boolean answerDue) implements BatchEvent {}

  /** Its answer is in the topic of plans. */
  record Answered(String id) implements BatchEvent {}

  /** Its header has been deleted. */
  record Deleted(String id) implements BatchEvent {}

  /** Another of its records has been deleted, which says nothing about the batch. */
  record Tidied() implements BatchEvent {}
}
