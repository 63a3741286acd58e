package io.binfleet.formats.cutlist;

import java.util.Locale;

/** What a column can hold. The words for each are in {@code headers.properties}. */
public enum Role {
  NAME,
  ID,
  QUANTITY,
  LENGTH,
  WIDTH,
  HEIGHT,
  DEPTH,
  THICKNESS,
  MATERIAL,
  TYPE,
  ENABLED,
  WEIGHT,
  ROTATE,
  GRAIN,
  UNIT,
  COST,
  MAXWEIGHT,
  TRIM,
  DEFECTS,
  ROLL,
  VALUE;

  /** The name in {@code --columns}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
