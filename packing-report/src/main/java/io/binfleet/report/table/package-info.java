/** The tables of a report, as text and as LaTeX. */
@NullMarked
package io.binfleet.report.table;

import org.jspecify.annotations.NullMarked;
