/** Reads instance files. Every fault names its place, the value and the remedy. */
@NullMarked
package io.binfleet.formats.input;

import org.jspecify.annotations.NullMarked;
