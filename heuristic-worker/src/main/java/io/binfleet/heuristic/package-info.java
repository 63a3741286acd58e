/** The heuristic worker. */
@NullMarked
package io.binfleet.heuristic;

import org.jspecify.annotations.NullMarked;
