package io.binfleet.packing;

/** Whether an item may turn by 90 degrees. */
public enum Rotation {
  /** As {@link Instance#rotate()} says. */
  AS_INSTANCE,
  /** It may turn, whatever the instance says. */
  ALLOWED,
  /** It may not turn, as with a grain. */
  FORBIDDEN
}
