/** Cut lists as parts, and those as instances. */
@NullMarked
package io.binfleet.formats.cutlist;

import org.jspecify.annotations.NullMarked;
