/** Packs rectangles into the fewest bins. Start at {@link io.binfleet.packing.Packer}. */
@NullMarked
package io.binfleet.packing;

import org.jspecify.annotations.NullMarked;
