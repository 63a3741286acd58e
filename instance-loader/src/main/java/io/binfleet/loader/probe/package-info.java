/** A client in the loader's image, with which {@code helm test} tries a fleet. */
@NullMarked
package io.binfleet.loader.probe;

import org.jspecify.annotations.NullMarked;
