/** A broker and the four services in one process. */
@NullMarked
package io.binfleet.stack;

import org.jspecify.annotations.NullMarked;
