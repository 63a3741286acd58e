/** The messages between the services, and the one piece of code that turns a job into a result. */
@NullMarked
package io.binfleet.protocol;

import org.jspecify.annotations.NullMarked;
