/**
 * The default search, {@code lns}: it aims at cheaper bins than its best plan has, and packs them.
 */
@NullMarked
package io.binfleet.packing.search;

import org.jspecify.annotations.NullMarked;
