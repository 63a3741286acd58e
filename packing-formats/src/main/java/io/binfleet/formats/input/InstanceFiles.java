package io.binfleet.formats.input;

import io.binfleet.packing.Instance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads instance files of any known format, and applies the options to them. */
public final class InstanceFiles {
  private InstanceFiles() {}

  /** All instances, under names that differ. Throws the faults of all the files together. */
  public static List<NamedInstance> read(
      List<Source> sources, Overrides overrides, Limits limits, Consumer<String> notices) {
    List<NamedInstance> found = new ArrayList<>();
    Faults faults = new Faults();
    for (Source source : sources) {
      faults.attempt(
          () -> {
            for (NamedInstance named : readOne(new Reading(source, overrides, limits, notices))) {
              Instance instance = overrides.applyTo(named.instance());

              found.add(new NamedInstance(named.name(), named.problemClass(), instance));
            }
          });
    }
    faults.raise();
    return apart(found, notices);
  }

  private static List<NamedInstance> readOne(Reading reading) {
    String text = reading.text();
    String start = text.stripLeading();
    String extension = reading.source().extension();
    if (extension.equals("2bp")
        || (!extension.equals("json") && Character.isDigit(start.charAt(0)))) {
      return TwoBpReader.read(reading, text);
    }
    return List.of(JsonInstanceReader.read(reading, text));
  }

  /** Gives the second instance of a name the suffix #2, and so on. */
  private static List<NamedInstance> apart(
      List<NamedInstance> instances, Consumer<String> notices) {
    Set<String> taken = instances.stream().map(NamedInstance::name).collect(Collectors.toSet());
    Map<String, Integer> seen = new HashMap<>();
    List<NamedInstance> apart = new ArrayList<>();
    List<String> renamed = new ArrayList<>();
    for (NamedInstance named : instances) {
      String name = named.name();
      if (seen.merge(name, 1, Integer::sum) > 1) {
        name = named.name() + "#" + seen.get(named.name());
        while (!taken.add(name)) {
          name = named.name() + "#" + seen.merge(named.name(), 1, Integer::sum);
        }
        renamed.add(name);
      }
      apart.add(new NamedInstance(name, named.problemClass(), named.instance()));
    }
    if (!renamed.isEmpty()) {
      notices.accept(
          "instances that repeat a name are numbered, as "
              + InputException.quote(renamed.get(0))
              + " ("
              + renamed.size()
              + " in all)");
    }
    return apart;
  }
}
