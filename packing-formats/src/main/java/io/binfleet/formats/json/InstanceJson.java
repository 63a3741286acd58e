package io.binfleet.formats.json;

import io.binfleet.formats.reading.Band;
import io.binfleet.formats.reading.Earlier;
import io.binfleet.formats.reading.Mark;
import io.binfleet.formats.reading.Supply;
import io.binfleet.packing.BinType;
import io.binfleet.packing.FirstCut;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Objective;
import io.binfleet.packing.Rotation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An instance in its JSON form, with defaults left out. For data that has been validated.
 *
 * @param supply where its bins came from, if not from its own file; jobs travel without it
 * @param start the plan that its jobs go on from
 * @param outside what the jobs of outside algorithms hand in
 */
public record InstanceJson(
    boolean rotate,
    BigDecimal kerf,
    BigDecimal trim,
    boolean guillotine,
    @Nullable Integer stages,
    @Nullable String firstCut,
    @Nullable String objective,
    @Nullable BigDecimal maxOffCentre,
    @Nullable BigDecimal minStrip,
    @Nullable BigDecimal maxStrip,
    List<BinType> bins,
    List<Entry> items,
    @Nullable List<Band> bands,
    @Nullable Supply supply,
    @Nullable Earlier start,
    @Nullable List<OutsideResult> outside) {
  /** An item. It has a number if that is not its position, as in an order of several materials. */
  public record Entry(
      @Nullable String id,
      BigDecimal width,
      BigDecimal height,
      @Nullable Integer quantity,
      @Nullable BigDecimal weight,
      @Nullable Boolean rotate,
      @Nullable BigDecimal value,
      @Nullable Integer number,
      @Nullable Map<String, String> fields,
      @Nullable Map<String, String> edges,
      @Nullable String together,
      @Nullable String match) {}

  /** The JSON form of an instance. */
  public static InstanceJson of(Instance instance) {
    return of(instance, null, List.of(), List.of(), null);
  }

  /** The same with all that belongs to it. There is a mark for each item, or none. */
  public static InstanceJson of(
      Instance instance,
      @Nullable Supply supply,
      List<Mark> marks,
      List<Band> bands,
      @Nullable Earlier start) {
    List<Entry> entries = new ArrayList<>();
    for (Item item : instance.items()) {
      Mark mark = marks.isEmpty() ? null : marks.get(entries.size());
      entries.add(
          new Entry(
              item.id().equals(String.valueOf(entries.size() + 1)) ? null : item.id(),
              item.width(),
              item.height(),
              item.quantity() == 1 ? null : item.quantity(),
              item.weight().compareTo(BigDecimal.ONE) == 0 ? null : item.weight(),
              item.rotation() == Rotation.AS_INSTANCE ? null : item.rotation() == Rotation.ALLOWED,
              item.value().compareTo(item.width().multiply(item.height())) == 0
                  ? null
                  : item.value(),
              mark == null || mark.number() == entries.size() + 1 ? null : mark.number(),
              mark == null || mark.fields().isEmpty() ? null : mark.fields(),
              mark == null || mark.edges().isEmpty() ? null : mark.edges(),
              item.together(),
              item.match()));
    }
    return new InstanceJson(
        instance.rotate(),
        instance.kerf(),
        instance.trim(),
        instance.guillotine(),
        instance.stages(),
        instance.firstCut() == FirstCut.ANY
            ? null
            : instance.firstCut().name().toLowerCase(Locale.ROOT),
        instance.objective() == Objective.COST
            ? null
            : instance.objective().name().toLowerCase(Locale.ROOT),
        instance.maxOffCentre(),
        instance.minStrip(),
        instance.maxStrip(),
        instance.bins(),
        entries,
        bands.isEmpty() ? null : bands,
        supply,
        start,
        null);
  }

  /** The same with these results from outside. */
  public InstanceJson with(List<OutsideResult> brought) {
    return new InstanceJson(
        rotate,
        kerf,
        trim,
        guillotine,
        stages,
        firstCut,
        objective,
        maxOffCentre,
        minStrip,
        maxStrip,
        bins,
        items,
        bands,
        supply,
        start,
        brought.isEmpty() ? null : brought);
  }

  /** Whether a reader of format version 1 would pass over one of its rules. */
  public boolean needsVersion2() {
    return stages != null
        || firstCut != null
        || objective != null
        || maxOffCentre != null
        || bins.stream()
            .anyMatch(bin -> bin.roll() || bin.trim() != null || !bin.defects().isEmpty());
  }

  /** The same for a reader of version 2. */
  public boolean needsVersion3() {
    return minStrip != null
        || maxStrip != null
        || start != null
        || outside != null
        || items.stream().anyMatch(item -> item.together() != null || item.match() != null);
  }

  /** One for each item; none if the items are just numbered from 1. */
  public List<Mark> marks() {
    if (items.stream()
        .allMatch(
            entry -> entry.number() == null && entry.fields() == null && entry.edges() == null)) {
      return List.of();
    }
    return IntStream.range(0, items.size())
        .mapToObj(
            i ->
                new Mark(
                    Objects.requireNonNullElse(items.get(i).number(), i + 1),
                    Objects.requireNonNullElse(items.get(i).fields(), Map.of()),
                    Objects.requireNonNullElse(items.get(i).edges(), Map.of())))
        .toList();
  }

  /** The instance that this stands for. */
  public Instance toInstance() {
    List<Item> all = new ArrayList<>();
    for (Entry entry : items) {
      Rotation stated =
          Objects.equals(entry.rotate(), true) ? Rotation.ALLOWED : Rotation.FORBIDDEN;
      all.add(
          new Item(
              Objects.requireNonNullElse(entry.id(), String.valueOf(all.size() + 1)),
              entry.width(),
              entry.height(),
              Objects.requireNonNullElse(entry.quantity(), 1),
              Objects.requireNonNullElse(entry.weight(), BigDecimal.ONE),
              entry.rotate() == null ? Rotation.AS_INSTANCE : stated,
              Objects.requireNonNullElse(entry.value(), entry.width().multiply(entry.height())),
              entry.together(),
              entry.match()));
    }
    return new Instance(
        bins,
        all,
        rotate,
        kerf,
        trim,
        guillotine,
        stages,
        firstCut == null ? FirstCut.ANY : FirstCut.valueOf(firstCut.toUpperCase(Locale.ROOT)),
        objective == null ? Objective.COST : Objective.valueOf(objective.toUpperCase(Locale.ROOT)),
        maxOffCentre,
        minStrip,
        maxStrip);
  }
}
