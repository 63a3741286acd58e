/** The two databases that can hold the store, with their schemas. */
@NullMarked
package io.binfleet.aggregator.engine;

import org.jspecify.annotations.NullMarked;
