/** From files and options to a batch. The command line and the loader share this. */
@NullMarked
package io.binfleet.protocol.submission;

import org.jspecify.annotations.NullMarked;
