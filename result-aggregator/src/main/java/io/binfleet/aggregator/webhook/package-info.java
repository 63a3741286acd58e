/** Posts each answer of the topic of plans to the operator's endpoint. */
@NullMarked
package io.binfleet.aggregator.webhook;

import org.jspecify.annotations.NullMarked;
