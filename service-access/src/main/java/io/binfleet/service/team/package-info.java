/** The file of teams: their tokens, limits and webhooks. */
@NullMarked
package io.binfleet.service.team;

import org.jspecify.annotations.NullMarked;
