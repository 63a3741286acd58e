/** Plans for the saw: SVG, PDF, DXF and CSV. A label is only ever text in them. */
@NullMarked
package io.binfleet.formats.plan;

import org.jspecify.annotations.NullMarked;
