/** Ends batches, and deletes them. */
@NullMarked
package io.binfleet.aggregator.lifecycle;

import org.jspecify.annotations.NullMarked;
