/** Compares algorithms over a batch. */
@NullMarked
package io.binfleet.report;

import org.jspecify.annotations.NullMarked;
