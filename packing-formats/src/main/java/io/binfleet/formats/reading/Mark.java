package io.binfleet.formats.reading;

import java.util.Map;

/**
 * What tells a part from others in the workshop. No solver sees it.
 *
 * @param number its place among the parts of its whole order, from 1
 * @param fields the user's own texts by name
 * @param edges by the id of a {@link Side}, that of its band
 */
public record Mark(int number, Map<String, String> fields, Map<String, String> edges) {
  /** The field that names the order which a part is for. */
  public static final String ORDER = "order";

  /** Of a part with no edge bands. */
  public Mark(int number, Map<String, String> fields) {
    this(number, fields, Map.of());
  }
}
