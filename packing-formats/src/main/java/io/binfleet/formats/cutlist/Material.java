package io.binfleet.formats.cutlist;

import java.util.Locale;

/** What a part is made of, or a sheet is. Either field may be empty. */
record Material(String name, String thickness) {
  static final Material NONE = new Material("", "");

  /** Equal for materials that differ only in letter case and spaces. */
  String key() {
    return name.toLowerCase(Locale.ROOT).replaceAll("\\s+", " ") + "\n" + thickness;
  }

  /** Whether a sheet of this material serves a part. What a sheet leaves open, serves all. */
  boolean serves(Material part) {
    return new Material(
            name.isEmpty() || part.name.isEmpty() ? part.name : name,
            thickness.isEmpty() || part.thickness.isEmpty() ? part.thickness : thickness)
        .key()
        .equals(part.key());
  }

  String label() {
    return (name + " " + thickness).strip();
  }
}
