/** What is left of a bin: the cuts that free its items, and the waste worth keeping. */
@NullMarked
package io.binfleet.packing.cutting;

import org.jspecify.annotations.NullMarked;
