package io.binfleet.aggregator.store;

import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.Title;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.option.ValueType;
import io.binfleet.protocol.team.TeamName;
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
 * @param team null for all
 * @param text must lie in the title or a tag, in any letter case
 * @param tags the batch must have each of these
 * @param state null for any
 */
public record BatchSearch(
    @Nullable String team, String text, List<ValueType.Tag> tags, @Nullable State state) {
  public static final BatchSearch ALL = new BatchSearch(null, "", List.of(), null);

  private static final String UNFINISHED = "heuristic_left + evolution_left > 0";

  /** No title or tag is so long, and SQLite refuses a very long pattern. */
  private static final int LONGEST_TEXT = 1000;

  private static final String HAS_WORDS = "words LIKE ? ESCAPE '!'";

  /** A batch that was asked to stop too late is done. */
  static final String IS_CANCELLED = "(cancelled = 1 AND (" + UNFINISHED + " OR stopped > 0))";

  /** The states that a batch can be in. */
  public enum State {
    RUNNING,
    DONE,
    CANCELLED
  }

  /** What follows FROM, newest first. It adds the values of its parameters to a list. */
  String rows(List<Object> arguments) {
    return text.isBlank() && tags.isEmpty()
        ? "batch WHERE " + condition("batch", arguments) + " ORDER BY created DESC, id"
        : "caption JOIN batch ON id = caption.batch WHERE "
            + condition("caption", arguments)
            + " ORDER BY caption.created DESC, caption.batch";
  }

  private String condition(String table, List<Object> arguments) {
    StringJoiner all = new StringJoiner(" AND ").setEmptyValue("1 = 1");
    if (team != null) {
      all.add(table + ".team = ?");
      arguments.add(team);
    }
    if (text.length() > LONGEST_TEXT) {
      all.add("1 = 0");
    } else if (!text.isBlank()) {
      all.add(HAS_WORDS);
      arguments.add(pattern(text.strip()));
    }
    for (ValueType.Tag tag : tags) {
      // The words rule out most batches at once, so a rare tag is as quick as one that all have.
      all.add(
          HAS_WORDS
              + " AND EXISTS (SELECT 1 FROM tag WHERE tag.batch = id AND key = ? AND value = ?)");
      Collections.addAll(arguments, pattern(tag.key() + "=" + tag.value()), tag.key(), tag.value());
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

  /** Lets searches find a batch. */
  static void addCaption(Sql sql, Batch batch) {
    Title title = batch.named();
    sql.later(
        "INSERT INTO caption VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
        batch.createdMillis(),
        batch.id(),
        folded(title.text() + "\n" + String.join("\n", title.pairs())),
        batch.team());
    for (Map.Entry<String, String> tag : title.tags().entrySet()) {
      sql.later(
          "INSERT INTO tag VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
          batch.id(),
          tag.getKey(),
          tag.getValue());
    }
  }

  /** Must come before the batch's own row goes. */
  static void removeCaption(Sql sql, String batch) {
    sql.update(
        "DELETE FROM caption WHERE created = (SELECT created FROM batch WHERE id = ?) AND batch ="
            + " ?",
        batch,
        batch);
    sql.update("DELETE FROM tag WHERE batch = ?", batch);
  }

  /** For the batches of an older store. SQLite itself knows the cases of ASCII alone. */
  public static void addMissingCaptions(Sql sql) {
    List<Batch> page = List.of();
    do {
      page =
          sql.list(
              "SELECT header FROM batch WHERE id > ? ORDER BY id LIMIT 1000",
              row -> Json.read(row.getBytes(1), Batch.class),
              page.isEmpty() ? "" : page.get(page.size() - 1).id());
      for (Batch batch : page) {
        addCaption(sql, batch);
        // An older aggregator can have stored the batches of a newer loader.
        if (!batch.team().equals(TeamName.DEFAULT)) {
          sql.update("UPDATE batch SET team = ? WHERE id = ?", batch.team(), batch.id());
        }
      }
    } while (!page.isEmpty());
  }

  private static String pattern(String text) {
    return "%" + folded(text).replaceAll("[!%_]", "!$0") + "%";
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
