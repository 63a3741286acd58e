/** What other systems are told: that a batch has ended, or that an order is refused. */
@NullMarked
package io.binfleet.service.answer;

import org.jspecify.annotations.NullMarked;
