/** The default search, {@code lns}: ruin and recreate, aiming at one bin fewer than the best. */
@NullMarked
package io.binfleet.packing.search;

import org.jspecify.annotations.NullMarked;
