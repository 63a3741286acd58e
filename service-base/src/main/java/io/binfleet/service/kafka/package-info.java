/** Writes the fleet's messages to Kafka, and reads them. */
@NullMarked
package io.binfleet.service.kafka;

import org.jspecify.annotations.NullMarked;
