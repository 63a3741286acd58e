/** A job's result, as users see it. */
@NullMarked
package io.binfleet.formats.result;

import org.jspecify.annotations.NullMarked;
