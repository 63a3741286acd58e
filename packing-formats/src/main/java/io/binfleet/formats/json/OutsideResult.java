package io.binfleet.formats.json;

/**
 * A result that a user has brought, checked and measured. It stays compressed until its job needs
 * it, since a batch may have very many.
 *
 * @param packed its JSON, as gzip in base64
 */
public record OutsideResult(String algorithm, long seed, String packed) {}
