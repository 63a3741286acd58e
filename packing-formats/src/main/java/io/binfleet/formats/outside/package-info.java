/** Results that other programs made: reading them, and checking them against their instances. */
@NullMarked
package io.binfleet.formats.outside;

import org.jspecify.annotations.NullMarked;
