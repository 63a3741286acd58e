package io.binfleet.protocol.submission;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.plan.Title;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.OptionValues;
import io.binfleet.protocol.option.ValueType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Finds what a batch is called, and what its owner asked for. */
final class Naming {
  /** Tags travel in the batch's header, which every service reads. */
  private static final int MOST_IN_TAGS = 20_000;

  /** Leaves room to say how many more there are. */
  private static final int MOST_IN_NAMES = ValueType.LONGEST_TITLE - 20;

  /** So many values of one option are kept to be shown. */
  private static final int MOST_VALUES = 50;

  private Naming() {}

  /**
   * With no title given, it is named after its files, or after its instances if those have no
   * names.
   */
  static Title title(OptionValues options, Inputs inputs, List<NamedInstance> instances) {
    String given = options.one(BatchOptions.TITLE);
    List<String> files =
        inputs.files().stream().map(Source::base).filter(name -> !Inputs.isUnnamed(name)).toList();
    return new Title(
        given != null
            ? given
            : files.isEmpty()
                ? listed(instances.stream().map(one -> one.origin().order()).distinct().toList(), 1)
                : listed(files, files.size()),
        tags(options));
  }

  /** The options as they were given, with a file's name in place of the file. */
  static Map<String, List<String>> options(OptionValues options, Inputs inputs) {
    Map<String, List<String>> texts = new TreeMap<>(options.texts());
    texts.keySet().removeAll(Set.of(BatchOptions.TITLE.name(), BatchOptions.TAG.name()));
    inputs.parts().stream()
        .skip(inputs.files().size())
        .forEach(part -> texts.put(part.getKey(), List.of(shortened(part.getValue().base()))));
    texts.replaceAll(
        (name, values) -> values.stream().limit(MOST_VALUES).map(Naming::shortened).toList());
    return texts;
  }

  private static Map<String, String> tags(OptionValues options) {
    Map<String, String> tags = new TreeMap<>();
    int length = 0;
    for (ValueType.Tag tag : options.all(BatchOptions.TAG)) {
      String earlier = tags.put(tag.key(), tag.value());
      if (earlier != null && !earlier.equals(tag.value())) {
        throw options.refusal(
            BatchOptions.TAG,
            InputException.quote(tag.key())
                + " is given twice, with different values; give each key once");
      }
      length += tag.key().length() + tag.value().length() + 1;
      if (length > MOST_IN_TAGS) {
        throw options.refusal(
            BatchOptions.TAG,
            InputException.quote(tag.key())
                + " makes the tags longer than "
                + MOST_IN_TAGS
                + " characters in all; give fewer");
      }
    }
    return tags;
  }

  private static String listed(List<String> names, int most) {
    StringBuilder text = new StringBuilder(shortened(names.get(0)));
    int shown = 1;
    while (shown < most && text.length() + names.get(shown).length() + 2 <= MOST_IN_NAMES) {
      text.append(", ").append(InputException.printable(names.get(shown++)));
    }
    return text + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
  }

  private static String shortened(String name) {
    String text = InputException.printable(name);
    return text.length() <= MOST_IN_NAMES
        ? text
        : text.substring(0, text.offsetByCodePoints(MOST_IN_NAMES - 2, -1)) + "...";
  }
}
