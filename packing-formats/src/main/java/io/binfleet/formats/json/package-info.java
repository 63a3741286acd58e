/** JSON as results, reports and messages use it. */
@NullMarked
package io.binfleet.formats.json;

import org.jspecify.annotations.NullMarked;
