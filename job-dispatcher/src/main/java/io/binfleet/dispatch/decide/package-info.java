/** Which job goes next, to whom, and when. Nothing here calls Kafka. */
@NullMarked
package io.binfleet.dispatch.decide;

import org.jspecify.annotations.NullMarked;
