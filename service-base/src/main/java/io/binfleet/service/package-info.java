/** What all four services share. */
@NullMarked
package io.binfleet.service;

import org.jspecify.annotations.NullMarked;
