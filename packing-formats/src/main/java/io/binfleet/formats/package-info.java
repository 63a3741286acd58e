/** Instance files in, and results and plans out. */
@NullMarked
package io.binfleet.formats;

import org.jspecify.annotations.NullMarked;
