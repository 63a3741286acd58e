/** Tests of significance and confidence intervals, on plain numbers. */
@NullMarked
package io.binfleet.report.statistics;

import org.jspecify.annotations.NullMarked;
