package io.binfleet.formats.json;

import io.binfleet.packing.BinType;
import java.util.LinkedHashMap;
import java.util.Map;

/** An instance in the form that users write, so that it can be read again, or checked by others. */
public final class UserJson {
  private UserJson() {}

  /** One line. */
  public static byte[] of(String name, String material, InstanceJson instance) {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("name", name);
    if (!material.isEmpty()) {
      all.put("material", material);
    }
    all.putAll(known(instance, InstanceShape.INSTANCE));
    all.put("bins", instance.bins().stream().map(UserJson::bin).toList());
    all.put(
        "items", instance.items().stream().map(item -> known(item, InstanceShape.ITEM)).toList());
    return Json.write(all);
  }

  private static Map<String, Object> bin(BinType bin) {
    Map<String, Object> keys = known(bin, InstanceShape.BIN);
    if (bin.endless()) {
      keys.remove("width");
    }
    return keys;
  }

  /** Those of a record's keys that a shape has. */
  private static Map<String, Object> known(Object value, JsonShape shape) {
    Map<?, ?> written = Json.convert(value, Map.class);
    Map<String, Object> known = new LinkedHashMap<>();
    for (String key : shape.keys()) {
      if (written.get(key) != null) {
        known.put(key, written.get(key));
      }
    }
    return known;
  }
}
