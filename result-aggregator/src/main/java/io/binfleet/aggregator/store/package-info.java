/** The projection of Kafka's record into a database, in SQL that both engines take. */
@NullMarked
package io.binfleet.aggregator.store;

import org.jspecify.annotations.NullMarked;
