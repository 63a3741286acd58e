package io.binfleet.formats.stock;

import io.binfleet.formats.header.ColumnRole;
import io.binfleet.formats.listing.Listing;
import io.binfleet.formats.table.Row;
import java.text.Normalizer;
import java.util.Locale;

/** What a part is made of, or a sheet is. Any field may be empty. */
public record Material(String base, String decor, String thickness) {
  public static final Material NONE = named("");

  /** One that has only a name, which may be empty. */
  public static Material named(String name) {
    return new Material(name, "", "");
  }

  /** Of a row. Takes the role that holds its thickness. */
  public static Material of(Listing listing, Row row, ColumnRole thickness) {
    return new Material(
        listing.text(row, ColumnRole.MATERIAL),
        listing.text(row, ColumnRole.DECOR),
        listing.thickness(row, thickness));
  }

  /** The material with its decor. */
  String name() {
    return decor.isEmpty() || decor.equalsIgnoreCase(base) ? base : (base + " " + decor).strip();
  }

  /** Equal for materials that differ only in letter case and spaces. */
  public String key() {
    return spelling(name()) + "\n" + thickness;
  }

  /** Whether a sheet of this material serves a part. What either leaves open, matches all. */
  boolean serves(Material part) {
    boolean byFields =
        (!base.isEmpty() && !part.base.isEmpty()) || (!decor.isEmpty() && !part.decor.isEmpty());
    return (matches(name(), part.name())
            || (byFields && matches(base, part.base) && matches(decor, part.decor)))
        && matches(thickness, part.thickness);
  }

  public String label() {
    return (name() + " " + thickness).strip();
  }

  private static boolean matches(String one, String other) {
    return one.isEmpty() || other.isEmpty() || spelling(one).equals(spelling(other));
  }

  private static String spelling(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("\\s+", " ");
  }
}
