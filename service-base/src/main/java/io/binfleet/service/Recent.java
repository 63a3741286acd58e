package io.binfleet.service;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Memories of a fixed size. */
public final class Recent {
  private Recent() {}

  /** A map for several threads, which keeps the keys that were added last. */
  public static <K, V> Map<K, V> map(int most) {
    return Collections.synchronizedMap(
        new LinkedHashMap<>() {
          @Override
          protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
            return size() > most;
          }
        });
  }
}
