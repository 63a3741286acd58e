/** Files as they were given, their faults, and the limits on them. */
@NullMarked
package io.binfleet.formats.input;

import org.jspecify.annotations.NullMarked;
