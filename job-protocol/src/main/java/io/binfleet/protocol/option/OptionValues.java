package io.binfleet.protocol.option;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Spelling;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options that were given for one batch, checked. */
public final class OptionValues {
  private final Map<String, List<String>> texts;
  private final boolean commandLine;
  private final Limits limits;

  /**
   * Throws {@link InputException} for a bad value or an unknown option.
   *
   * @param texts by the options' names in camel case
   * @param commandLine whether messages say {@code --time-limit} in place of {@code timeLimit}
   */
  public OptionValues(Map<String, List<String>> texts, boolean commandLine, Limits limits) {
    this.texts = texts;
    this.commandLine = commandLine;
    this.limits = limits;
    BatchOptions.all().forEach(this::all);
    Set<String> known = new TreeSet<>(BatchOptions.all().stream().map(Option::name).toList());
    for (String name : texts.keySet()) {
      if (!known.contains(name)) {
        throw new InputException(
            "unknown option " + InputException.quote(name) + "; " + Spelling.advice(name, known));
      }
    }
    if (all(BatchOptions.GATHER_OFFCUTS).contains(true) && given(BatchOptions.BALANCE)) {
      throw new InputException(
          "balancing spreads the waste and gathering offcuts joins it; ask for one of the two");
    }
  }

  /** Whether the user wrote the option. */
  public boolean given(Option<?> option) {
    return !texts.getOrDefault(option.name(), List.of()).isEmpty();
  }

  /** What the user wrote, by the options' names. */
  public Map<String, List<String>> texts() {
    return Collections.unmodifiableMap(texts);
  }

  /** The value or the default; null if there is neither. */
  public <T> @Nullable T one(Option<T> option) {
    return all(option).stream().findFirst().orElse(null);
  }

  /** The values, or else the default. Those of a list are distinct. */
  public <T> List<T> all(Option<T> option) {
    boolean list = option.shape() == Option.Shape.LIST;
    List<T> values =
        (given(option)
                ? texts.getOrDefault(option.name(), List.of()).stream()
                : Stream.ofNullable(option.standard()))
            .flatMap(text -> list ? option.split(text) : Stream.of(text))
            .map(text -> parse(option, text))
            .toList();
    if (values.size() > 1 && !list && option.shape() != Option.Shape.REPEATED) {
      throw refusal(option, "is given " + values.size() + " times; give it once");
    }
    return list ? values.stream().distinct().toList() : values;
  }

  Limits limits() {
    return limits;
  }

  private <T> T parse(Option<T> option, String text) {
    try {
      return option.type().parser().apply(text, this);
    } catch (IllegalArgumentException e) {
      throw refusal(option, String.valueOf(e.getMessage()));
    }
  }

  /** A fault of an option, which is named as its user knows it. */
  public InputException refusal(Option<?> option, String rest) {
    return new InputException((commandLine ? option.flag() : option.name()) + " " + rest);
  }
}
