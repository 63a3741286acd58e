/** CSV files and workbooks as rows of cells. */
@NullMarked
package io.binfleet.formats.table;

import org.jspecify.annotations.NullMarked;
