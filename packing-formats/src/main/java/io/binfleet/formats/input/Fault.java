package io.binfleet.formats.input;

import org.jspecify.annotations.Nullable;

/**
 * Something wrong with the input.
 *
 * @param file where, or null if the fault is in an option or the batch as a whole
 * @param line the line or row, from 1; 0 if the fault concerns all of the file
 * @param column of a list's cell, from 1; null if the fault is in no one cell
 * @param message all that a user needs: the place, the value and the remedy
 */
public record Fault(@Nullable String file, int line, @Nullable Integer column, String message) {
  /** A fault that is in no one cell. */
  public Fault(@Nullable String file, int line, String message) {
    this(file, line, null, message);
  }
}
