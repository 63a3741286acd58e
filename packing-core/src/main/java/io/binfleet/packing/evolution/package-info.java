/** The genetic and memetic algorithms of Beyaz's thesis, sections 3.3.7 to 3.5. */
@NullMarked
package io.binfleet.packing.evolution;

import org.jspecify.annotations.NullMarked;
