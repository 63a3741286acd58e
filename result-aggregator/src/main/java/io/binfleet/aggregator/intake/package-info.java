/** Reads batches and results from Kafka, checks them, and writes them into the store. */
@NullMarked
package io.binfleet.aggregator.intake;

import org.jspecify.annotations.NullMarked;
