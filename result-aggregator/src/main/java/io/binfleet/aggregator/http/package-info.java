/** The aggregator's routes. */
@NullMarked
package io.binfleet.aggregator.http;

import org.jspecify.annotations.NullMarked;
