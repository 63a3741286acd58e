/** Kafka clients: topics, publishing, and following a topic. */
@NullMarked
package io.binfleet.service.kafka;

import org.jspecify.annotations.NullMarked;
