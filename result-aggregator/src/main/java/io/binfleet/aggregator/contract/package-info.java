/** Describes the messages for tools: an AsyncAPI document and JSON Schemas. */
@NullMarked
package io.binfleet.aggregator.contract;

import org.jspecify.annotations.NullMarked;
