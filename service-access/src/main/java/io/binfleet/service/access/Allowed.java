package io.binfleet.service.access;

import io.binfleet.protocol.team.Role;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Opens a route to a role and to those above it. A route without this is closed to all. If its path
 * has parameters, {@code id} must be among them and name a batch, which is open to its team alone.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Allowed {
  /** The least role. */
  Role value();
}
