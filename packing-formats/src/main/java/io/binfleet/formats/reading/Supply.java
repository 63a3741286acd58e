package io.binfleet.formats.reading;

import java.util.Map;

/**
 * The stock that an instance's bins came from. The instances of a batch may share it.
 *
 * @param material of the instance's parts; may be empty, as may the thickness
 * @param rowOfBin by the id of each bin, the key of its row
 * @param rows by key, the rows that no earlier instance of the batch has, whatever their material
 * @param cutList whether the parts came from a cut list
 */
public record Supply(
    String material,
    String thickness,
    Map<String, String> rowOfBin,
    Map<String, StockRow> rows,
    boolean cutList) {
  /** Starts the key of a bin that an option gives, and no stock list. */
  public static final String OF_OPTION = "--bin ";
}
