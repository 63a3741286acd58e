package io.binfleet.dispatch.decide;

import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * The time that a released job has been charged.
 *
 * @param settle is told its true time in milliseconds when it leaves its lane; none if that is not
 *     known
 */
record Loan(double millis, Consumer<OptionalDouble> settle) {}
