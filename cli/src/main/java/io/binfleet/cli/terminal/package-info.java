/** Messages, progress and Ctrl-C. */
@NullMarked
package io.binfleet.cli.terminal;

import org.jspecify.annotations.NullMarked;
