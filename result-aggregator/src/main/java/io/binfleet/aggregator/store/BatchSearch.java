package io.binfleet.aggregator.store;

import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.Title;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.option.ValueType;
import io.binfleet.service.sql.Sql;
import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Which batches a list shows.
 *
 * @param text must lie in the title or a tag, in any letter case
 * @param tags the batch must have each of these
 * @param state null for any
 */
public record BatchSearch(String text, List<ValueType.Tag> tags, @Nullable State state) {
  public static final BatchSearch ALL = new BatchSearch("", List.of(), null);

  private static final String UNFINISHED = "heuristic_left + evolution_left > 0";

  /** A batch that was asked to stop too late is done. */
  static final String IS_CANCELLED =
      "(cancelled AND ("
          + UNFINISHED
          + " OR EXISTS (SELECT 1 FROM score WHERE batch = id AND status = 'CANCELLED')))";

  /** The states that a batch can be in. */
  public enum State {
    RUNNING,
    DONE,
    CANCELLED
  }

  /** The condition on the table of batches. It adds the values of its parameters to a list. */
  String condition(List<Object> arguments) {
    StringJoiner all = new StringJoiner(" AND ").setEmptyValue("1");
    if (!text.isBlank()) {
      all.add("instr(words, ?) > 0");
      arguments.add(folded(text.strip()));
    }
    for (ValueType.Tag tag : tags) {
      all.add("id IN (SELECT batch FROM tag WHERE key = ? AND value = ?)");
      Collections.addAll(arguments, tag.key(), tag.value());
    }
    if (state != null) {
      all.add(
          switch (state) {
            case RUNNING -> UNFINISHED + " AND cancelled = 0";
            case DONE -> "NOT " + UNFINISHED + " AND NOT " + IS_CANCELLED;
            case CANCELLED -> IS_CANCELLED;
          });
    }
    return all.toString();
  }

  /** What a text is looked for in. */
  static String words(Title title) {
    return folded(title.text() + "\n" + String.join("\n", title.pairs()));
  }

  /** For the batches of an older store. SQLite itself knows the cases of ASCII alone. */
  static void addMissingWords(Sql sql) {
    for (Map.Entry<String, Title> batch :
        sql.list(
            "SELECT id, header FROM batch WHERE words IS NULL",
            row -> Map.entry(row.getString(1), Json.read(row.getBytes(2), Batch.class).named()))) {
      sql.update(
          "UPDATE batch SET words = ? WHERE id = ?", words(batch.getValue()), batch.getKey());
    }
  }

  /** By way of upper case, so that a sharp s, a dotless i and a final sigma are found too. */
  private static String folded(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT)
        .replace("i\u0307", "i")
        .replace('\u03C2', '\u03C3');
  }
}
