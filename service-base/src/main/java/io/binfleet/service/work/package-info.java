/** How a worker takes a job through to its result. */
@NullMarked
package io.binfleet.service.work;

import org.jspecify.annotations.NullMarked;
