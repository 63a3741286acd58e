/** The names and roles of teams, as services and commands know them. */
@NullMarked
package io.binfleet.protocol.team;

import org.jspecify.annotations.NullMarked;
