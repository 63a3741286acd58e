package io.binfleet.formats.input;

import io.binfleet.packing.BinType;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import java.util.List;
import java.util.function.Consumer;

/**
 * What every reader works with.
 *
 * @param notices hears how a file was read, and of anything that was left out
 */
public record Reading(Source source, Overrides overrides, Limits limits, Consumer<String> notices) {
  /** Passes on a notice about this file. */
  public void notice(String message) {
    notices.accept(InputException.printable(source.name() + ": " + message));
  }

  /** The file's text, whatever its encoding. */
  public String text() {
    return TextDecoder.decode(this);
  }

  /** Builds an instance with the file's bins, or else the options'. */
  public Instance instance(int line, List<BinType> bins, List<Item> items) {
    if (bins.isEmpty() && overrides.bins().isEmpty()) {
      throw source.fault(
          line, "no bin is named; give its size with --bin, such as --bin 2440x1220");
    }
    if (!bins.isEmpty() && !overrides.bins().isEmpty()) {
      notice("the file's own bins are used, not those of --bin");
    }
    long pieces = items.stream().mapToLong(Item::quantity).sum();
    if (pieces > limits.of(Limit.ITEMS)) {
      throw source.fault(
          line,
          pieces
              + " items are "
              + limits.describe(Limit.ITEMS)
              + "; split the order, or raise the limit");
    }
    try {
      return Instance.of(bins.isEmpty() ? overrides.bins() : bins, items);
    } catch (IllegalArgumentException e) {
      throw source.fault(line, InputException.printable(String.valueOf(e.getMessage())));
    }
  }
}
