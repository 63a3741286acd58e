package io.binfleet.formats.input;

/**
 * Something about how a file was read that is shown beside its result.
 *
 * @param warning whether the plan may be wrong because of it
 * @param unmetRule whether it names a rule that is not kept, so that no result counts as optimal
 */
public record Note(String text, boolean warning, boolean unmetRule) {
  /** As one line for a person. */
  public String line() {
    return (warning ? "warning: " : "") + text;
  }
}
