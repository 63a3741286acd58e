package io.binfleet.service.work;

/** What became of a job's record. */
public enum Verdict {
  /** The broker has its result, so acknowledge it. */
  SETTLED,
  /** It needs no result, so acknowledge it. */
  SKIPPED,
  /** Its job goes on in a new record, so acknowledge it. */
  HANDED_ON,
  /** It has no result, and must be delivered again. */
  HANDED_BACK
}
