/** One trace for each batch, from its caller to its answer. */
@NullMarked
package io.binfleet.service.trace;

import org.jspecify.annotations.NullMarked;
