/** A fleet as the commands use it: a server elsewhere, or the embedded stack as a child process. */
@NullMarked
package io.binfleet.cli.fleet;

import org.jspecify.annotations.NullMarked;
