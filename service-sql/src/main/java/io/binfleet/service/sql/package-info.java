/** Plain access to SQLite and PostgreSQL. */
@NullMarked
package io.binfleet.service.sql;

import org.jspecify.annotations.NullMarked;
