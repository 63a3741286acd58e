/** The evolution worker. */
@NullMarked
package io.binfleet.evolution;

import org.jspecify.annotations.NullMarked;
