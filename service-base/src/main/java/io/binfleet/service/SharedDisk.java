package io.binfleet.service;

import java.util.Optional;

/** A disk that holds both Kafka and the store. Only the embedded stack has such a bean. */
public interface SharedDisk {
  /** Why so many more bytes cannot be written, with the remedy; empty if they can. */
  Optional<String> lack(long bytes);
}
