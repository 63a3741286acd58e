package io.binfleet.formats.stock;

import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.table.Row;
import io.binfleet.formats.units.Unit;
import io.binfleet.packing.number.Decimals;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the name of a sheet says of its material, where its list has no column for that. */
final class SheetName {
  private static final String NUMBER = "\\d+(?:[.,]\\d+)?";
  private static final Pattern SIZE =
      Pattern.compile(
          NUMBER
              + " ?(?:mm|cm|m|ft|in|['\"])? ?[x\u00D7*\u0445] ?"
              + NUMBER
              + "(?: ?[x\u00D7*\u0445] ?("
              + NUMBER
              + "))?(?: ?(?:mm|cm|m|ft|in)\\b)?");
  private static final Pattern THICKNESS =
      Pattern.compile("(?<![\\d.,])(\\d{1,2}(?:[.,]\\d+)?) ?(?:mm|\u043C\u043C)");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]+|" + NUMBER);
  private static final int LONGEST = 200;

  /** Shorter words and numbers tell nothing by themselves. */
  private static final int SHORTEST_TELLING = 3;

  /** Bare numbers in this range may be a thickness, and smaller ones more likely count offcuts. */
  private static final double THINNEST = 4;

  private static final double THICKEST = 60;

  private final Set<String> words = new HashSet<>();

  /** The thickness that it states with a unit, or as a third side. */
  private final Set<String> thickness = new HashSet<>();

  /** How well a sheet suits a material. */
  enum Suits {
    /** Its name names the material. */
    NAMED,
    /** Its name says nothing of any material, as "offcut" does. */
    OPEN,
    /** Its name may mean the material. */
    PERHAPS,
    /** Its name speaks of a material that is not in the order. */
    HARDLY,
    /** Its name names another material of the order. */
    NOT
  }

  SheetName(String name) {
    String text = name.substring(0, Math.min(LONGEST, name.length())).toLowerCase(Locale.ROOT);
    String sizeless =
        SIZE.matcher(text)
            .replaceAll(size -> size.group(1) == null ? " " : " " + size.group(1) + "mm ");
    THICKNESS.matcher(sizeless).results().forEach(found -> thickness.add(spelled(found.group(1))));
    WORD.matcher(sizeless).results().forEach(found -> words.add(spelled(found.group())));
    words.removeIf(word -> Unit.named(word).orElse(null) == Unit.MM);
  }

  /** How it suits each of some materials, whose names are given beside them. */
  Map<Material, Suits> among(Map<Material, SheetName> materials) {
    Map<Material, Set<String>> named = new HashMap<>();
    materials.forEach(
        (material, name) -> {
          Set<String> shared = new HashSet<>(name.words);
          if (words.contains(material.thickness())) {
            shared.add(material.thickness());
          }
          if (!shared.isEmpty() && words.containsAll(shared)) {
            named.put(material, shared);
          }
        });
    // "Oak MDF" names that material, and not plain MDF.
    List<Set<String>> rivals = List.copyOf(named.values());
    named
        .values()
        .removeIf(
            own ->
                rivals.stream()
                    .anyMatch(other -> other.size() > own.size() && other.containsAll(own)));
    long most = materials.values().stream().mapToLong(this::overlap).max().orElse(0);
    boolean hinted =
        most > 0
            && materials.values().stream()
                .anyMatch(name -> overlap(name) == most && !exceeds(name));
    Map<Material, Suits> suits = new HashMap<>();
    materials.forEach(
        (material, name) -> {
          if (named.containsKey(material)) {
            suits.put(material, asNamed(material, name));
          } else if (!named.isEmpty() || (hinted && overlap(name) < most)) {
            suits.put(material, name.words.isEmpty() ? Suits.HARDLY : Suits.NOT);
          } else {
            suits.put(material, asUnnamed(material, name));
          }
        });
    return suits;
  }

  /** Its words that are known as materials. */
  Set<String> materialWords() {
    return words.stream()
        .filter(word -> Vocabulary.has("known-material", word))
        .collect(Collectors.toSet());
  }

  private Suits asNamed(Material material, SheetName name) {
    if (hasOtherThickness(material, name) || (!name.words.isEmpty() && exceeds(name))) {
      return Suits.HARDLY;
    }
    boolean otherNumber =
        !material.thickness().isEmpty()
            && !words.contains(material.thickness())
            && words.stream()
                .anyMatch(
                    word ->
                        !name.words.contains(word)
                            && Row.roughly(word) >= THINNEST
                            && Row.roughly(word) <= THICKEST);
    return otherNumber ? Suits.PERHAPS : Suits.NAMED;
  }

  private Suits asUnnamed(Material material, SheetName name) {
    if (hasOtherThickness(material, name) || (!name.words.isEmpty() && exceeds(name))) {
      return Suits.HARDLY;
    }
    return name.words.isEmpty() || telling().findAny().isEmpty() ? Suits.OPEN : Suits.PERHAPS;
  }

  /** Only a metric thickness is compared, as a name's is in millimetres. */
  private boolean hasOtherThickness(Material material, SheetName name) {
    Set<String> own =
        material.thickness().isEmpty() ? name.thickness : Set.of(material.thickness());
    return !thickness.isEmpty()
        && !own.isEmpty()
        && Collections.disjoint(own, thickness)
        && own.stream().allMatch(one -> Row.roughly(one) >= 2);
  }

  /** Whether it speaks of a material that another name does not. */
  private boolean exceeds(SheetName name) {
    return materialWords().stream().anyMatch(word -> !name.hasLike(word));
  }

  private long overlap(SheetName name) {
    return telling().filter(name::hasLike).count();
  }

  /** "Ply" is like "plywood". */
  private boolean hasLike(String word) {
    return words.contains(word)
        || telling().anyMatch(own -> own.startsWith(word) || word.startsWith(own));
  }

  /** Numbers count only as a part of a code, such as U708. */
  private Stream<String> telling() {
    boolean coded =
        words.stream()
            .anyMatch(word -> word.matches("\\p{L}{1,2}") && !Vocabulary.has("any-sheet", word));
    return words.stream()
        .filter(word -> word.length() >= SHORTEST_TELLING && !Vocabulary.has("any-sheet", word))
        .filter(word -> coded || !Row.startsAsNumber(word));
  }

  private static String spelled(String word) {
    return Row.startsAsNumber(word)
        ? Decimals.plain(new BigDecimal(word.replace(',', '.'))).toPlainString()
        : Vocabulary.plain(word);
  }
}
