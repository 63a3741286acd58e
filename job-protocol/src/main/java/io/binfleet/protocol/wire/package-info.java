/** Messages as bytes, with the version of their format. */
@NullMarked
package io.binfleet.protocol.wire;

import org.jspecify.annotations.NullMarked;
