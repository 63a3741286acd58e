package io.binfleet.protocol.order;

import io.binfleet.formats.json.InstanceShape;
import io.binfleet.formats.json.JsonShape;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.Option;
import io.binfleet.protocol.option.ValueType;

/** The keys of an order. */
public final class OrderShape {
  static final int LONGEST_FILE_NAME = 255;

  private static final JsonShape PLAIN = JsonShape.of("string", "number", "boolean");

  static final JsonShape FILE =
      JsonShape.of("object")
          .must(
              "name",
              JsonShape.of("string").with("maxLength", LONGEST_FILE_NAME),
              "Its extension tells the format, as in kitchen.csv")
          .must("text", JsonShape.of("string"), "All that is in it");

  /** The whole order. */
  public static final JsonShape ORDER =
      JsonShape.of("object")
          .may(
              "title",
              JsonShape.of("string").with("maxLength", ValueType.LONGEST_TITLE),
              "The batch's name")
          .may("tags", JsonShape.mapOf(PLAIN), "Your own marks, such as an order number")
          .may("options", options(), "Those of the commands, in camel case")
          .may("instances", JsonShape.listOf(InstanceShape.INSTANCE), "What to pack")
          .may("files", JsonShape.listOf(FILE), "The same as files of text, such as cut lists")
          .may("stock", FILE, "The stock list for files that name no bin")
          .may("reference", FILE, "The bins that extra bins are counted from")
          .may("startFrom", FILE, "Earlier results to go on from, as JSON lines")
          .may("withResults", FILE, "Outside results to compare with, as JSON lines");

  private OrderShape() {}

  private static JsonShape options() {
    JsonShape all = JsonShape.of("object");
    for (Option<?> option : BatchOptions.all()) {
      JsonShape value =
          switch (option.shape()) {
            case FLAG -> JsonShape.of("boolean");
            case ONE -> JsonShape.of("string", "number");
            case LIST, REPEATED ->
                JsonShape.of("string", "number", "array").with("items", PLAIN.schema());
            case FILE ->
                option.type().words().isEmpty() ? null : JsonShape.word(option.type().words());
          };
      if (value != null) {
        all.may(option.name(), value, option.help());
      }
    }
    return all;
  }
}
