/** The forms in which other programs keep an order. */
@NullMarked
package io.binfleet.formats.program;

import org.jspecify.annotations.NullMarked;
