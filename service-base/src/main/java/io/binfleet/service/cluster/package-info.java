/** The Kafka cluster: its clients, its topics, and whether it suits the fleet. */
@NullMarked
package io.binfleet.service.cluster;

import org.jspecify.annotations.NullMarked;
