/** The order that other systems send as a message. */
@NullMarked
package io.binfleet.protocol.order;

import org.jspecify.annotations.NullMarked;
