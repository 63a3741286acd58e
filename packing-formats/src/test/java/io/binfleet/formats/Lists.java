package io.binfleet.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Note;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.reading.BinOption;
import io.binfleet.formats.reading.Hints;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Overrides;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.Item;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.assertj.core.api.Assertions;

/** Reads lists that a test writes, with ~ between their rows. */
final class Lists {
  private static final Pattern ADVICE =
      Pattern.compile("--columns (?:\"(\\w+)=([^\"]*)\"|(\\w+)=([^\\s,;]*))");

  private final Map<String, List<String>> columns = new TreeMap<>();
  private List<BinOption> bins = List.of(BinOption.parse("2440x1220", null, Limits.STANDARD));
  private Source stock;
  private Boolean rotate;
  private boolean oneOrder;
  private Unit unit;
  private Boolean finished;
  private String together;
  private String match;

  static Source file(String name, String text) {
    return new Source(name, text.replace('~', '\n').getBytes(UTF_8));
  }

  Lists turning() {
    rotate = true;
    return this;
  }

  Lists asOneOrder() {
    oneOrder = true;
    return this;
  }

  Lists finished(boolean sizes) {
    finished = sizes;
    return this;
  }

  Lists withSets(String inOneBin, String inARow) {
    together = inOneBin;
    match = inARow;
    return this;
  }

  Lists in(Unit ofBareNumbers) {
    unit = ofBareNumbers;
    return this;
  }

  Lists withStock(Source file) {
    stock = file;
    return withoutBin();
  }

  Lists withoutBin() {
    bins = List.of();
    return this;
  }

  Lists withStock(String text) {
    stock = file("stock.csv", text);
    return withoutBin();
  }

  Lists choosing(String role, String header) {
    columns.computeIfAbsent(role, unknown -> new ArrayList<>()).add(header);
    return this;
  }

  /** Adds the first so many options that a message advises. */
  Lists following(String message, int options) {
    List<MatchResult> advised = ADVICE.matcher(message).results().limit(options).toList();
    assertThat(advised).as(message).hasSize(options);
    advised.forEach(
        m -> choosing(m.group(m.group(1) == null ? 3 : 1), m.group(m.group(1) == null ? 4 : 2)));
    return this;
  }

  List<NamedInstance> all(Source... files) {
    Overrides options =
        new Overrides(
            rotate,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            bins,
            new Hints(columns, null, unit, null, finished, together, match),
            false,
            oneOrder,
            null,
            null);
    return InstanceFiles.read(List.of(files), stock, options, Limits.STANDARD, notice -> {});
  }

  List<NamedInstance> all(String text) {
    return all(file("list.csv", text));
  }

  NamedInstance one(String text) {
    List<NamedInstance> all = all(text);
    assertThat(all).hasSize(1);
    return all.get(0);
  }

  List<Item> items(String text) {
    return one(text).instance().items();
  }

  String refusal(String text) {
    return Assertions.catchThrowableOfType(InputException.class, () -> all(text)).getMessage();
  }

  static String notes(NamedInstance named) {
    return named.notes().stream().map(Note::line).collect(Collectors.joining("\n"));
  }

  static String warnings(NamedInstance named) {
    return named.notes().stream()
        .filter(Note::warning)
        .map(Note::text)
        .collect(Collectors.joining("\n"));
  }
}
