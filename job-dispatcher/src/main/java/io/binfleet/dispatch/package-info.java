/** Runs the dispatcher in one loader or aggregator, and connects it to Kafka. */
@NullMarked
package io.binfleet.dispatch;

import org.jspecify.annotations.NullMarked;
