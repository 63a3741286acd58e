/** Tells other systems of each batch that has ended. */
@NullMarked
package io.binfleet.aggregator.answers;

import org.jspecify.annotations.NullMarked;
