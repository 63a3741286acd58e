/** Accepts batches, and publishes each whole or not at all. */
@NullMarked
package io.binfleet.loader.publishing;

import org.jspecify.annotations.NullMarked;
