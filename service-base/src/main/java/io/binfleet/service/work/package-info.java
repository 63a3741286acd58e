/** What a worker decides about a job. Nothing here calls Kafka or reads the system's clock. */
@NullMarked
package io.binfleet.service.work;

import org.jspecify.annotations.NullMarked;
