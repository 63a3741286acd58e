/** What the aggregator tells Prometheus. */
@NullMarked
package io.binfleet.aggregator.metrics;

import org.jspecify.annotations.NullMarked;
