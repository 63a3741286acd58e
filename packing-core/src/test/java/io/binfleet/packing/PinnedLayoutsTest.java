package io.binfleet.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Shows whether a change has moved any piece. After one that is meant to, run it with {@code -Dpin}
 * and commit the file that it writes.
 */
class PinnedLayoutsTest {
  private static final Path PINS = Path.of("src/test/resources/pinned-layouts.txt");

  @Test
  void aSeedAndIterationsGiveTheLayoutsThatArePinned() throws IOException {
    List<String> lines = Stream.of(SampleOrder.values()).map(PinnedLayoutsTest::line).toList();
    if (System.getProperty("pin") != null) {
      Files.write(PINS, lines);
    }
    assertThat(lines).containsExactlyElementsOf(Files.readAllLines(PINS));
  }

  private static String line(SampleOrder order) {
    Packing packing = Packer.pack(order.instance, order.options);
    assertThat(LayoutChecker.faults(order.instance, packing.layouts(), packing.unplaced()))
        .isEmpty();
    String places =
        packing.layouts().stream()
            .flatMap(
                layout ->
                    Stream.concat(
                        Stream.of(layout.count() + " of " + layout.type()),
                        layout.items().stream()
                            .map(
                                item ->
                                    item.id()
                                        + " "
                                        + item.x()
                                        + " "
                                        + item.y()
                                        + " "
                                        + item.width())))
            .collect(Collectors.joining(","));
    return String.format(
        Locale.ROOT,
        "%s: %d bins, at least %d, layouts %08x",
        order,
        packing.measures().bins(),
        packing.lowerBound(),
        places.hashCode());
  }
}
