/** Tables with a header, whose cells are read by role. Parts and stock both come so. */
@NullMarked
package io.binfleet.formats.listing;

import org.jspecify.annotations.NullMarked;
