package io.binfleet.formats.cutlist;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.header.GrainWords;
import io.binfleet.formats.header.Vocabulary;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.listing.Listing;
import io.binfleet.formats.table.Row;
import io.binfleet.packing.Rotation;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads whether a part may turn, from its grain and its rotation. */
final class Turning {

  /** A rule, and a remark after it in brackets or after a sign. */
  private static final Pattern REMARK =
      Pattern.compile("(?s)(.{1,40}?)(?: ?[(\\[,;:!]| [-\u2013\u2014/] )(.*)");

  private final Listing listing;

  /** All the words of the grain's column, since a letter's meaning can depend on the others. */
  private final Set<String> grains;

  private final Map<String, Grain> read = new HashMap<>();

  /** The side of a part that its grain runs along. */
  private enum Grain {
    NONE,
    FIRST_SIDE,
    /** The first side, by a word that some use for the other. */
    LIKELY_FIRST_SIDE,
    SECOND_SIDE
  }

  /**
   * The sheet's grain runs along x, so a part with its grain along its second side has them
   * swapped.
   */
  record Rule(Rotation rotation, boolean swapsSides) {}

  Turning(Listing listing) {
    this.listing = listing;
    grains =
        !listing.columns().has(ColumnRole.GRAIN)
            ? Set.of()
            : listing.rows().stream()
                .map(row -> listing.text(row, ColumnRole.GRAIN))
                .distinct()
                .map(Vocabulary::plain)
                .collect(Collectors.toSet());
  }

  /** A grain forbids turning. No grain permits nothing by itself: that is for the option. */
  Rule of(Row row) {
    Boolean turns = turns(row);
    String text = listing.text(row, ColumnRole.GRAIN);
    Grain grain =
        text.isEmpty() ? Grain.NONE : read.computeIfAbsent(text, unknown -> grain(row, text));
    if (grain == Grain.SECOND_SIDE) {
      listing
          .remarks()
          .note(row, "sides swapped, so that the grain runs along the sheet's first side");
    } else if (grain == Grain.LIKELY_FIRST_SIDE) {
      listing
          .remarks()
          .warn(
              row,
              "the grain "
                  + InputException.quote(text)
                  + " is taken to run along "
                  + listing.columns().name(listing.columns().of(ColumnRole.LENGTH))
                  + "; for the other side, write "
                  + sideName(ColumnRole.WIDTH));
    }
    if (grain != Grain.NONE || Objects.equals(turns, false)) {
      return new Rule(Rotation.FORBIDDEN, grain == Grain.SECOND_SIDE);
    }
    boolean free = turns != null || listing.dialect().letsTurn(text);
    return new Rule(free ? Rotation.ALLOWED : Rotation.AS_INSTANCE, false);
  }

  /** Null leaves it to the option. */
  private @Nullable Boolean turns(Row row) {
    Matcher remarked = REMARK.matcher(listing.text(row, ColumnRole.ROTATE));
    String text = remarked.matches() ? remarked.group(1) : listing.text(row, ColumnRole.ROTATE);
    if (text.isEmpty() || Vocabulary.has("open", text)) {
      return null;
    }
    if (text.equals("2") || text.equalsIgnoreCase("AllowIfNoGrain")) {
      listing
          .remarks()
          .note(
              row,
              "a rotation of "
                  + text
                  + ", MaxCut's \"as the material\", lets a part turn only under"
                  + " --rotate");
      return null;
    }
    if (Vocabulary.has("free", text) || Vocabulary.has("locked", text)) {
      return Vocabulary.has("free", text);
    }
    return listing.answer(row, ColumnRole.ROTATE, text);
  }

  private Grain grain(Row row, String text) {
    Matcher remarked = REMARK.matcher(text);
    Optional<Grain> whole = plain(text);
    // "No" is also a Portuguese word for along, so it could pass as part of a way.
    if (!remarked.matches() || (whole.isPresent() && !Vocabulary.has("no", remarked.group(1)))) {
      return whole.orElseThrow(() -> refusal(row, text));
    }
    Grain stated = plain(remarked.group(1)).orElseThrow(() -> refusal(row, text));
    Optional<Grain> inRemark =
        way(Vocabulary.plain(remarked.group(2))).filter(way -> way != Grain.LIKELY_FIRST_SIDE);
    if (inRemark.isEmpty() || inRemark.get() == stated) {
      return stated;
    }
    // A bare yes leaves the way to the remark. Anything else would contradict it.
    if (stated == Grain.NONE || !Vocabulary.has("yes", remarked.group(1))) {
      throw refusal(row, text);
    }
    return inRemark.get();
  }

  /** The grain of a text that has no remark; empty if it is not understood. */
  private Optional<Grain> plain(String text) {
    String word = Vocabulary.plain(text);
    if (Vocabulary.has("open", word) || Vocabulary.has("free", word)) {
      return Optional.of(Grain.NONE);
    }
    if (word.equals("y") && grains.contains("x")) {
      return Optional.of(Grain.SECOND_SIDE);
    }
    if (Vocabulary.has("locked", word)) {
      return Optional.of(Grain.FIRST_SIDE);
    }
    // Beside L for long, S is short and no Spanish yes.
    boolean yes = Vocabulary.has("yes", word) && !(word.equals("s") && grains.contains("l"));
    if (yes || Vocabulary.has("no", word)) {
      boolean negated = listing.columns().heading(ColumnRole.GRAIN).orElseThrow().negated();
      return Optional.of(yes != negated ? Grain.FIRST_SIDE : Grain.NONE);
    }
    return way(word);
  }

  private InputException refusal(Row row, String text) {
    return listing.fault(
        row,
        listing.columns().of(ColumnRole.GRAIN),
        InputException.quote(text)
            + (GrainWords.namesAWay(text) || Vocabulary.plain(text).matches("[2s]")
                ? " can mean either side"
                : " is not understood")
            + "; write the side that the grain runs along, "
            + sideName(ColumnRole.LENGTH)
            + " or "
            + sideName(ColumnRole.WIDTH)
            + ", or none. --columns grain= passes over the whole column");
  }

  private Optional<Grain> way(String word) {
    String side = GrainWords.sideIn(word);
    boolean hasLength = called(ColumnRole.LENGTH) == ColumnRole.LENGTH;
    boolean upright = called(ColumnRole.WIDTH) == ColumnRole.HEIGHT && !hasLength;
    // Without a W beside it, H is horizontal and not the height.
    if (GrainWords.HORIZONTAL.contains(side)
        && !(side.equals("h") && grains.contains("w") && upright)) {
      return Optional.of(upright && !side.equals("h") ? Grain.FIRST_SIDE : Grain.LIKELY_FIRST_SIDE);
    }
    if (names(ColumnRole.LENGTH, word) || names(ColumnRole.LENGTH, side)) {
      return Optional.of(Grain.FIRST_SIDE);
    }
    if (names(ColumnRole.WIDTH, word)
        || names(ColumnRole.WIDTH, side)
        || (upright && GrainWords.VERTICAL.contains(side))
        || (hasLength && Vocabulary.has("across", side))) {
      return Optional.of(Grain.SECOND_SIDE);
    }
    return Optional.ofNullable(
        !Vocabulary.has("along", side)
            ? null
            : hasLength ? Grain.FIRST_SIDE : Grain.LIKELY_FIRST_SIDE);
  }

  private boolean names(ColumnRole side, String word) {
    return Vocabulary.has(called(side).id(), word);
  }

  /** What the header calls a side. */
  private ColumnRole called(ColumnRole side) {
    return listing.columns().heading(side).orElseThrow().role();
  }

  private String sideName(ColumnRole side) {
    return called(side).id();
  }
}
