package io.binfleet.protocol;

/**
 * Tells loaders and workers that every job of a batch has its result. It lies in the batches topic.
 *
 * @param createdMillis that of the batch, which tells apart two batches of a reusable id
 * @param answerDue false if release 0.2.0 wrote it, so that the batch is history and gets no answer
 */
public record Ending(long createdMillis, boolean answerDue) {
  /**
   * Follows the batch's id in the key of a second such record, which says that its answer has been
   * sent. Release 0.2.0 takes that for a further ending, which does no harm.
   */
  public static final String ANSWERED = "/answered/ended";

  /** Follows the batch's id in the record's key. */
  public static final String SUFFIX = "/ended";

  /**
   * The message for a batch. Services of release 0.1.0 take it for a header, so their batches get
   * their own header once more, which changes nothing for them and also reads as an ending.
   */
  public static Object of(Batch batch) {
    return BatchIds.reusable(batch.id()) ? batch : new Ending(batch.createdMillis(), true);
  }
}
