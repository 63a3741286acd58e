/** The default search, {@code lns}: which methods run for a job, and for how long. Start at Lns. */
@NullMarked
package io.binfleet.packing.search;

import org.jspecify.annotations.NullMarked;
