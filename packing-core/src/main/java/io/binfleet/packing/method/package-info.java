/** The seam between the default search and its methods. */
@NullMarked
package io.binfleet.packing.method;

import org.jspecify.annotations.NullMarked;
