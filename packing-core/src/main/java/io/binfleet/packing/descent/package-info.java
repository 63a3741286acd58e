/** Lowers the cost: aims at cheaper bins than the best plan has, and fits the pieces into them. */
@NullMarked
package io.binfleet.packing.descent;

import org.jspecify.annotations.NullMarked;
