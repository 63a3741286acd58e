/** Connects a worker's decisions to Kafka, and to the life of its process. */
@NullMarked
package io.binfleet.service.worker;

import org.jspecify.annotations.NullMarked;
