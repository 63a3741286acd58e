package io.binfleet.formats.reading;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Note;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What every reader works with.
 *
 * @param notices hears how a file was read, and of anything that was left out
 * @param notes collects those notices that belong beside the results
 */
public record Reading(
    Source source, Overrides overrides, Limits limits, Consumer<String> notices, Set<Note> notes) {
  /** The start of a file's reading. */
  public Reading(Source source, Overrides overrides, Limits limits, Consumer<String> notices) {
    this(source, overrides, limits, notices, new LinkedHashSet<>());
  }

  /** The reading of a further file of the same instance. */
  public Reading of(Source other) {
    return new Reading(other, overrides, limits, notices, notes);
  }

  /** The same reading with other options. */
  public Reading under(Overrides others) {
    return new Reading(source, others, limits, notices, notes);
  }

  /** Says that something was left out or changed. */
  public void note(String message) {
    keep(message, false, false);
  }

  /** Says that something may have been misunderstood, and what to do if so. */
  public void warn(String message) {
    keep(message, true, false);
  }

  /** Says that a rule of the file is not kept. */
  public void unmet(String message) {
    keep(
        message + ", so the plan may break a rule of the file and is not called optimal",
        true,
        true);
  }

  private void keep(String message, boolean warning, boolean unmetRule) {
    Note note =
        new Note(InputException.printable(source.base() + ": " + message), warning, unmetRule);
    if (notes.add(note)) {
      notices.accept(note.line());
    }
  }

  /** Passes on a notice about this file. */
  public void notice(String message) {
    notices.accept(InputException.printable(source.name() + ": " + message));
  }

  /** The file's text, whatever its encoding. */
  public String text() {
    return TextDecoder.decode(this);
  }

  /** An instance of a file that names no unit, with the file's bins or else the options'. */
  public NamedInstance named(String name, List<BinType> own, List<Item> items) {
    if (!own.isEmpty() && !overrides.bins().isEmpty()) {
      note("the file's own bins are used, not those of --bin");
    }
    Unit unit = unit(null, List.of());
    BinChoice choice = BinChoice.of(this, own.isEmpty() ? overrides.bins() : List.of(), unit, null);
    return new NamedInstance(
            name, null, unit, instance(own.isEmpty() ? choice.bins() : own, items), null)
        .from(new Origin(name, "", false, choice.weightUnit(), choice.currency()), List.of());
  }

  /** An instance's unit: the file's, or else the only one that the options and the bins name. */
  public @Nullable Unit unit(@Nullable Unit ofFile, List<BinOption> bins) {
    Set<Unit> others = overrides.units();
    bins.forEach(bin -> Stream.ofNullable(bin.width().unit()).forEach(others::add));
    Unit stated = overrides.hints().unit() == Unit.FT ? Unit.IN : overrides.hints().unit();
    Unit unit = ofFile == null ? stated : ofFile;
    if (unit == null && others.size() > 1) {
      throw source.fault(
          0,
          "the file names no unit, and the options name several; say which its sizes have with"
              + " --unit");
    }
    if (unit == null && !others.isEmpty()) {
      notice(
          "it names no unit, so its sizes are taken to be in "
              + others.iterator().next().word()
              + ", as in the options or the stock; --unit names another");
    }
    if (unit == Unit.IN && others.stream().anyMatch(Unit::metric)) {
      notice(
          "metric bins, kerf and trim are turned into inches, and rounded to the safe side at four"
              + " decimals");
    }
    return unit == null ? others.stream().findFirst().orElse(null) : unit;
  }

  /** An instance with no rules yet. */
  public Instance instance(List<BinType> bins, List<Item> items) {
    if (bins.isEmpty()) {
      throw source.fault(
          0, "no bin is named; give its size with --bin, such as --bin 2440x1220, or use --roll");
    }
    if (items.isEmpty()) {
      throw source.fault(0, "there is nothing to pack; add items");
    }
    long pieces = items.stream().mapToLong(Item::quantity).sum();
    if (pieces > limits.of(Limit.ITEMS)) {
      throw source.fault(
          0,
          pieces
              + " items are "
              + limits.describe(Limit.ITEMS)
              + "; split the order, or raise the limit");
    }
    Optional<String> lack = limits.lackOfHeap(items.size());
    if (lack.isPresent()) {
      throw source.fault(0, lack.get());
    }
    return checked(() -> Instance.of(bins, items));
  }

  /** Runs a step, and makes what the model refuses a fault of this file. */
  public <T> T checked(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw source.fault(0, InputException.printable(String.valueOf(e.getMessage())));
    }
  }
}
