/** Makes benchmark instances. */
@NullMarked
package io.binfleet.formats.generate;

import org.jspecify.annotations.NullMarked;
