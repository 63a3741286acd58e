package io.binfleet.formats.input;

import io.binfleet.packing.BinType;
import io.binfleet.packing.Instance;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What options say about the instances. A null leaves the file's value, or the default.
 *
 * @param bins for files that name none
 */
public record Overrides(
    @Nullable Boolean rotate,
    @Nullable BigDecimal kerf,
    @Nullable BigDecimal trim,
    @Nullable Boolean guillotine,
    List<BinType> bins) {
  public static final Overrides NONE = new Overrides(null, null, null, null, List.of());

  Instance applyTo(Instance instance) {
    return new Instance(
        instance.bins(),
        instance.items(),
        Objects.requireNonNullElse(rotate, instance.rotate()),
        Objects.requireNonNullElse(kerf, instance.kerf()),
        Objects.requireNonNullElse(trim, instance.trim()),
        Objects.requireNonNullElse(guillotine, instance.guillotine()));
  }
}
