/** First plans under the rules for whole loads: sets, rows of matched items, and strips. */
@NullMarked
package io.binfleet.packing.ruled;

import org.jspecify.annotations.NullMarked;
