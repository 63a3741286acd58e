/** Plans as PDF, SVG, DXF and labels. */
@NullMarked
package io.binfleet.formats.drawing;

import org.jspecify.annotations.NullMarked;
