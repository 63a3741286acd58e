/** How a command talks to a server, and rides out its faults. */
@NullMarked
package io.binfleet.cli.http;

import org.jspecify.annotations.NullMarked;
