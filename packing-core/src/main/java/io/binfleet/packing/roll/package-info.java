/** Methods that shorten a piece of a roll. */
@NullMarked
package io.binfleet.packing.roll;

import org.jspecify.annotations.NullMarked;
