/** Errors as RFC 9457 problem documents. */
@NullMarked
package io.binfleet.service.http;

import org.jspecify.annotations.NullMarked;
