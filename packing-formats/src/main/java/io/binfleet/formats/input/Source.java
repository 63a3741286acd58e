package io.binfleet.formats.input;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A file as it was given: its name, which may have folders in it, and its bytes. */
public final class Source {
  private final String name;
  private final byte[] bytes;

  /** Keeps the array itself, as files can be large. */
  public Source(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes;
  }

  public String name() {
    return name;
  }

  public byte[] bytes() {
    return bytes;
  }

  /** The name without folders and extension. */
  public String stem() {
    String base = base();
    return base.lastIndexOf('.') > 0 ? base.substring(0, base.lastIndexOf('.')) : base;
  }

  /** In lower case, without the dot; empty if there is none. */
  public String extension() {
    String base = base();
    return base.substring(Math.min(base.length(), stem().length() + 1)).toLowerCase(Locale.ROOT);
  }

  /** A fault on a line, or with line 0 in the file as a whole. */
  public InputException fault(int line, String message) {
    return fault(line, line == 0 ? "" : "line " + line, message);
  }

  /** A fault at a place that is described in words, such as a row and a column. */
  public InputException fault(int line, String place, String message) {
    return fault(line, null, place, message);
  }

  /** The same for a cell, whose column counts from 1. */
  public InputException fault(int line, @Nullable Integer column, String place, String message) {
    String where = InputException.printable(name) + (place.isEmpty() ? "" : ", " + place);
    return new InputException(List.of(new Fault(name, line, column, where + ": " + message)));
  }

  /** The name without folders. */
  public String base() {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  }
}
