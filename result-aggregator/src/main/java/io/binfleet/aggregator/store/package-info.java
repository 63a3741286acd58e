/** The projection of Kafka's record into SQLite. It can be deleted, and is then rebuilt. */
@NullMarked
package io.binfleet.aggregator.store;

import org.jspecify.annotations.NullMarked;
