/** A job: its message, how it is run, and what a worker says of it. */
@NullMarked
package io.binfleet.protocol.job;

import org.jspecify.annotations.NullMarked;
