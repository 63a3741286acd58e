/** What the tests of several modules share. No product holds it. */
@NullMarked
package io.binfleet.testing;

import org.jspecify.annotations.NullMarked;
