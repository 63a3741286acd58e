package io.binfleet.formats;

import io.binfleet.formats.input.Faults;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Names;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.reading.BinChoice;
import io.binfleet.formats.reading.BinOption;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Origin;
import io.binfleet.formats.reading.Overrides;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.stock.SharedStock;
import io.binfleet.formats.units.Length;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Rotation;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads instance files of any known format, and applies the options to them. */
public final class InstanceFiles {

  private InstanceFiles() {}

  /** All instances, under names that differ. Throws the faults of all the files together. */
  public static List<NamedInstance> read(
      List<Source> sources,
      @Nullable Source stockList,
      Overrides overrides,
      Limits limits,
      Consumer<String> notices) {
    List<List<NamedInstance>> orders =
        new OrderFiles(source -> new Reading(source, overrides, limits, notices), stockList)
            .read(sources, overrides.oneOrder());
    List<NamedInstance> found = orders.stream().flatMap(List::stream).toList();
    Names names = new Names(found.stream().map(NamedInstance::name).toList(), "#%d");
    Names ofOrders =
        new Names(orders.stream().map(order -> order.get(0).origin().order()).toList(), "#%d");
    SharedStock shared = new SharedStock(notices);
    List<NamedInstance> apart = new ArrayList<>();
    for (List<NamedInstance> order : orders) {
      String name = ofOrders.unique(order.get(0).origin().order());
      for (NamedInstance one : order) {
        apart.add(
            one.with(underOptions(one, overrides))
                .from(one.origin().inOrder(name), one.marks())
                .inBatch(names.unique(one.name()), shared.next(one)));
      }
    }
    Faults faults = new Faults();
    apart.forEach(one -> faults.attempt(() -> requireRoomInsideTheTrim(one)));
    faults.raise();
    IntStream.range(0, found.size())
        .filter(i -> !apart.get(i).name().equals(found.get(i).name()))
        .findFirst()
        .ifPresent(
            i ->
                notices.accept(
                    "instances that repeat a name are numbered, as "
                        + InputException.quote(apart.get(i).name())));
    return apart;
  }

  /** The question how many items of a size fit the one bin of the options. */
  public static NamedInstance howManyFit(
      BinOption size, Overrides overrides, Limits limits, Consumer<String> notices) {
    if (overrides.bins().size() != 1 || overrides.objective() != null) {
      throw new InputException(
          "fit counts the items in one bin; give exactly one --bin, such as --bin 1200x800, and no"
              + " --objective");
    }
    Reading reading = new Reading(new Source(size.id(), new byte[0]), overrides, limits, notices);
    Unit unit = reading.unit(size.width().unit(), List.of());
    BigDecimal width = size.width().in(unit, RoundingMode.UP);
    BigDecimal height = size.height().in(unit, RoundingMode.UP);
    Item item =
        new Item(
            "1",
            width,
            height,
            1,
            BigDecimal.ONE,
            Rotation.AS_INSTANCE,
            width.multiply(height),
            null,
            null);
    Instance count =
        reading.checked(
            () ->
                Instance.howManyFit(
                    item, BinChoice.of(reading, overrides.bins(), unit, null).bins().get(0)));
    if (count.pieces() > limits.of(Limit.ITEMS)) {
      throw reading
          .source()
          .fault(
              0,
              "about "
                  + count.pieces()
                  + " fit, which is "
                  + limits.describe(Limit.ITEMS)
                  + "; check the units, or raise the limit");
    }
    NamedInstance named =
        new NamedInstance(size.id(), null, unit, overrides.applyTo(count, unit), null)
            .from(Origin.alone(size.id()).withFractions(Length.hasFraction(size.id())), List.of());
    requireRoomInsideTheTrim(named);
    return named;
  }

  private static Instance underOptions(NamedInstance named, Overrides overrides) {
    try {
      return overrides.applyTo(named.instance(), named.unit());
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "instance " + InputException.quote(named.name()) + ": " + e.getMessage());
    }
  }

  /** A trim that leaves nothing of some small offcuts only rules those out. */
  private static void requireRoomInsideTheTrim(NamedInstance named) {
    Instance instance = named.instance();
    BigDecimal both = instance.trim().add(instance.trim());
    if (instance.bins().stream()
        .allMatch(
            bin ->
                bin.trim() == null
                    && both.compareTo(bin.endless() ? bin.height() : bin.width().min(bin.height()))
                        >= 0)) {
      BinType bin = instance.bins().get(0);
      throw new InputException(
          "instance "
              + InputException.quote(named.name())
              + ": trim "
              + instance.trim().toPlainString()
              + " is not allowed; it leaves nothing of "
              + (bin.endless() ? "a width of " : bin.width().toPlainString() + " x ")
              + bin.height().toPlainString()
              + ", so trim less");
    }
  }
}
