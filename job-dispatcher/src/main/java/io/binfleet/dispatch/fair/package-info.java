/** Whose turn it is: among teams, among priorities, and between small and large batches. */
@NullMarked
package io.binfleet.dispatch.fair;

import org.jspecify.annotations.NullMarked;
