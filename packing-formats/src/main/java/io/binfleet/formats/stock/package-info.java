/** Stock lists, and which of their sheets serve which material. */
@NullMarked
package io.binfleet.formats.stock;

import org.jspecify.annotations.NullMarked;
