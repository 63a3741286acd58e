/** The {@code binfleet} command. */
@NullMarked
package io.binfleet.cli;

import org.jspecify.annotations.NullMarked;
