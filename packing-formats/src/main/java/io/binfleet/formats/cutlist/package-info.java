/** Cut lists and stock lists from spreadsheets, as people save them. */
@NullMarked
package io.binfleet.formats.cutlist;

import org.jspecify.annotations.NullMarked;
