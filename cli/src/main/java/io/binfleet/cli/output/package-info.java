/** What the commands print, and what they write under {@code --out}. */
@NullMarked
package io.binfleet.cli.output;

import org.jspecify.annotations.NullMarked;
