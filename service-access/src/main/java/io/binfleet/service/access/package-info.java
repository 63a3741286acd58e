/** Who asks, and whether they may. Every route passes through here. */
@NullMarked
package io.binfleet.service.access;

import org.jspecify.annotations.NullMarked;
