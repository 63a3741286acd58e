/** The result aggregator. */
@NullMarked
package io.binfleet.aggregator;

import org.jspecify.annotations.NullMarked;
