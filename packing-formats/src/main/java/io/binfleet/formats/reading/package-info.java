/** What every reader works with: the options, the notes, and the instances that it gives. */
@NullMarked
package io.binfleet.formats.reading;

import org.jspecify.annotations.NullMarked;
