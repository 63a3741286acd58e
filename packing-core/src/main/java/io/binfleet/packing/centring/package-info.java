/** Brings a plan within the limit on how far a load is off centre. */
@NullMarked
package io.binfleet.packing.centring;

import org.jspecify.annotations.NullMarked;
