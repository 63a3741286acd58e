/** The options and files that several commands take. */
@NullMarked
package io.binfleet.cli.arguments;

import org.jspecify.annotations.NullMarked;
