package io.binfleet.protocol.option;

import com.fasterxml.jackson.annotation.JsonValue;
import io.binfleet.packing.Options;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One option of a batch. Only its declaration calls the methods that change it. */
public final class Option<T> {
  /** What an option applies to. */
  public enum Target {
    BATCH("the batch"),
    NAME("finding the batch again"),
    INSTANCES("the instances"),
    FILES("reading files"),
    JOBS("every job"),
    GENETIC("the genetic algorithms"),
    LNS("lns");

    private final String description;

    Target(String description) {
      this.description = description;
    }

    public String description() {
      return description;
    }
  }

  /** How an option is given. */
  public enum Shape {
    FLAG,
    /** Once, with a value. */
    ONE,
    /** With commas between its values, or several times. */
    LIST,
    /** Once for each value. */
    REPEATED,
    /** As a path on the command line, and as a part of a request. */
    FILE;

    /** The name in JSON. */
    @JsonValue
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What a user of the dashboard is doing. */
  public enum Task {
    SHEETS,
    ROLL,
    LOADING,
    FIT,
    COMPARING;

    /** The name in JSON. */
    @JsonValue
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * An option as the dashboard's form shows it.
   *
   * @param hint what an empty field shows, or the choice that holds by default
   * @param tasks those that show it at once; for the others it is among the further options
   */
  public record Field(
      String name,
      Shape shape,
      String title,
      String help,
      String hint,
      List<Choice> choices,
      List<Task> tasks) {}

  /** A word that an option can be, and what the form calls it. */
  public record Choice(String value, String title) {}

  static final int LONGEST_RANGE = 10_000;
  private static final Pattern RANGE =
      Pattern.compile("(\\d{1,18}) *(?:[-\u2013]|\\.\\.) *(\\d{1,18})");

  private final String name;
  private final ValueType<T> type;
  private final Target target;
  private String help = "";
  private Shape shape;
  private boolean ranges;
  private Pattern separator = Pattern.compile(",");
  private @Nullable String standard;
  private String title;
  private String hint = "";
  private Map<String, String> choiceTitles = Map.of();
  private List<Task> tasks = List.of();
  private @Nullable String key;
  private BiFunction<Options, List<T>, Options> effect = (options, values) -> options;

  Option(String name, ValueType<T> type, Target target) {
    this.name = name;
    this.type = type;
    this.target = target;
    shape = type.javaType() == Boolean.class ? Shape.FLAG : Shape.ONE;
    title = name.substring(0, 1).toUpperCase(Locale.ROOT) + flag().substring(3).replace('-', ' ');
  }

  Option<T> shape(Shape value) {
    shape = value;
    return this;
  }

  /** Makes it a list whose values may hold commas, and are parted only where this matches. */
  Option<T> partedBy(String regex) {
    separator = Pattern.compile(regex);
    return shape(Shape.LIST);
  }

  /** The values in one text of a list. */
  Stream<String> split(String text) {
    return Arrays.stream(separator.split(text, -1)).map(String::strip).flatMap(this::spelledOut);
  }

  /** Makes it a list in which 1-3 stands for 1,2,3. */
  Option<T> withRanges() {
    ranges = true;
    return shape(Shape.LIST);
  }

  /** A range that is empty or too long stays as it is, and its parser refuses it. */
  private Stream<String> spelledOut(String value) {
    Matcher range = RANGE.matcher(value);
    if (!ranges || !range.matches()) {
      return Stream.of(value);
    }
    long first = Long.parseLong(range.group(1));
    long count = Long.parseLong(range.group(2)) - first + 1;
    return count < 1 || count > LONGEST_RANGE
        ? Stream.of(value)
        : LongStream.range(first, first + count).mapToObj(String::valueOf);
  }

  /** The default, as a user would write it. */
  Option<T> standard(String text) {
    standard = text;
    return this;
  }

  /**
   * Its title under the form's "More options", and what it shows when empty and without default.
   */
  Option<T> further(String fieldTitle, String fieldHint) {
    title = fieldTitle;
    hint = fieldHint;
    return this;
  }

  /** The same, in the part of the form that is always open for some tasks. */
  Option<T> upFront(String fieldTitle, String fieldHint, Task... shownFor) {
    tasks = List.of(shownFor);
    return further(fieldTitle, fieldHint);
  }

  Option<T> choiceTitles(Map<String, String> titles) {
    choiceTitles = titles;
    return this;
  }

  /** Sends the option along with each job, under this key. */
  Option<T> travelsAs(String value) {
    key = value;
    return this;
  }

  /** Sends the option along with each job, and there hands its value to the packer. */
  Option<T> tunes(BiFunction<Options, T, Options> change) {
    return tunesWithAll((options, values) -> change.apply(options, values.get(0)));
  }

  Option<T> tunesWithAll(BiFunction<Options, List<T>, Options> change) {
    effect = change;
    return travelsAs(Objects.requireNonNullElse(key, name));
  }

  /** In camel case, as HTTP has it. */
  public String name() {
    return name;
  }

  /** As the command line has it. */
  public String flag() {
    return "--" + name.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
  }

  /** Stands for the value in help. */
  public String label() {
    return type.label() + (shape == Shape.LIST ? ",..." : "");
  }

  Option<T> help(String text) {
    help = text;
    return this;
  }

  /** One sentence or two, ending with the default. */
  public String help() {
    return help + (standard == null ? "" : " (" + standard + ")");
  }

  public ValueType<T> type() {
    return type;
  }

  public Target target() {
    return target;
  }

  public Shape shape() {
    return shape;
  }

  @Nullable String standard() {
    return standard;
  }

  /** Its key in a job; null if it does not travel with the jobs. */
  public @Nullable String key() {
    return key;
  }

  /** The packer's options with these values of this one. */
  public Options applyTo(Options options, List<T> values) {
    return values.isEmpty() ? options : effect.apply(options, values);
  }

  /** What the form needs to show this. */
  public Field field() {
    List<Choice> choices =
        type.words().stream()
            .map(word -> new Choice(word, choiceTitles.getOrDefault(word, word)))
            .toList();
    return new Field(
        name, shape, title, help(), standard == null ? hint : standard, choices, tasks);
  }
}
