package io.binfleet.packing.method;

/**
 * A part of the default search, with the terms on which it runs. Each is declared beside its code,
 * and listed once in {@code Strategy}.
 *
 * @param <T> its role: a {@link Start}, a {@link Pass}, a {@link Repair}, or the maker of a {@link
 *     Tactic} or of an {@link Interlude}
 */
public record Method<T>(Terms terms, T code) {}
