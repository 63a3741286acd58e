/** Reads batches and their plans from the store, once it has caught up with Kafka. */
@NullMarked
package io.binfleet.aggregator.reading;

import org.jspecify.annotations.NullMarked;
