package io.binfleet.formats.input;

import org.jspecify.annotations.Nullable;

/**
 * Something wrong with the input.
 *
 * @param file where, or null if the fault is in an option or the batch as a whole
 * @param line the line or row, from 1; 0 if the fault concerns all of the file
 * @param message all that a user needs: the place, the value and the remedy
 */
public record Fault(@Nullable String file, int line, String message) {}
