/** Takes orders from Kafka. */
@NullMarked
package io.binfleet.loader.orders;

import org.jspecify.annotations.NullMarked;
