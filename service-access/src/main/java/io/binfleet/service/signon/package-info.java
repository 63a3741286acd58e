/** Single sign-on, through Quarkus OIDC. */
@NullMarked
package io.binfleet.service.signon;

import org.jspecify.annotations.NullMarked;
