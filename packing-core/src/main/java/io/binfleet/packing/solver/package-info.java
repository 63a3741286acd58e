/** The one entry point that every algorithm offers. */
@NullMarked
package io.binfleet.packing.solver;

import org.jspecify.annotations.NullMarked;
