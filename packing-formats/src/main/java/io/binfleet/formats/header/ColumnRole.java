package io.binfleet.formats.header;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a column can hold. The words for each are in {@code headers.properties}. */
public enum ColumnRole {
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

  /** By the id of each role, its headers in their plain form. */
  public static Map<String, List<String>> headerWords() {
    Map<String, List<String>> words = new LinkedHashMap<>();
    Arrays.stream(values())
        .forEach(role -> words.put(role.id, List.copyOf(Vocabulary.words(role.id))));
    return words;
  }

  /** Whether this is one of a part's sides, or its thickness. */
  public boolean isSize() {
    return compareTo(LENGTH) >= 0 && compareTo(THICKNESS) <= 0;
  }
}
