/** The loader's HTTP routes. */
@NullMarked
package io.binfleet.loader.http;

import org.jspecify.annotations.NullMarked;
