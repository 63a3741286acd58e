/** Solves a job in its slot, and tells the fleet how far it is. */
@NullMarked
package io.binfleet.service.solve;

import org.jspecify.annotations.NullMarked;
