/** What the headers of a list mean. */
@NullMarked
package io.binfleet.formats.header;

import org.jspecify.annotations.NullMarked;
