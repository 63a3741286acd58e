/** The constructive heuristics of Beyaz's thesis. All use the first bin type alone. */
@NullMarked
package io.binfleet.packing.heuristic;

import org.jspecify.annotations.NullMarked;
