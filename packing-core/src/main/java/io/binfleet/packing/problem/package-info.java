/** The instance in whole numbers, and the packings that the algorithms hand each other. */
@NullMarked
package io.binfleet.packing.problem;

import org.jspecify.annotations.NullMarked;
