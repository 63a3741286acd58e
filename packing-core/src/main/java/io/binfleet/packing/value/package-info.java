/** Methods that raise the value of what is loaded. */
@NullMarked
package io.binfleet.packing.value;

import org.jspecify.annotations.NullMarked;
