package io.binfleet.formats.header;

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
  /** Two or three sides in one cell. */
  SIZE,
  THICKNESS,
  MATERIAL,
  DECOR,
  TYPE,
  ENABLED,
  WEIGHT,
  ROTATE,
  GRAIN,
  UNIT,
  COST,
  MAXWEIGHT,
  TRIM,
  LEFTTRIM,
  RIGHTTRIM,
  BOTTOMTRIM,
  TOPTRIM,
  DEFECTS,
  ROLL,
  VALUE;

  private final String id = name().toLowerCase(Locale.ROOT);

  /** The name in {@code --columns}. */
  public String id() {
    return id;
  }

  /** Whether this is one of a part's sides, or its thickness. */
  public boolean isSize() {
    return compareTo(LENGTH) >= 0 && compareTo(THICKNESS) <= 0;
  }
}
