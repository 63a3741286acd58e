/** The formats of benchmark sets, and lists of their best known results. */
@NullMarked
package io.binfleet.formats.research;

import org.jspecify.annotations.NullMarked;
