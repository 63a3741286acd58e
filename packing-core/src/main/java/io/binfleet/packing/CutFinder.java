package io.binfleet.packing;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds cuts for a layout that has only positions, or the reason why there are none. It uses no
 * solver.
 */
final class CutFinder {
  /** Neighbours that share a strip are parted so many stages later than they could be. */
  private static final int FOR_SHARING = 2;

  private final Instance instance;
  private final Layout layout;
  private final Box usable;
  private final List<Box> boxes;

  /** The cuts, or else a fault. */
  record Finding(List<Cut> cuts, @Nullable String fault) {}

  /** The strips for some first slices: the last, and those before it. */
  private record Chain(Dissection.Slice last, @Nullable Chain before) {}

  /**
   * The layout must have items that lie within the usable box, and that edge-to-edge cuts can part.
   */
  CutFinder(Instance instance, Layout layout, Box usable) {
    this.instance = instance;
    this.layout = layout;
    this.usable = usable;
    boxes = layout.items().stream().map(Box::of).toList();
  }

  Finding find() {
    Dissection fewest =
        Stream.of(false, true)
            .filter(
                vertical ->
                    instance.firstCut() != (vertical ? FirstCut.HORIZONTAL : FirstCut.VERTICAL))
            .map(vertical -> dissect(vertical, Dissection.slices(boxes, vertical, instance.kerf())))
            .min(Comparator.comparingInt(Dissection::stages))
            .orElseThrow();
    int limit = Objects.requireNonNullElse(instance.stages(), Integer.MAX_VALUE);
    if (fewest.stages() > limit) {
      return new Finding(
          List.of(),
          "takes "
              + fewest.stages()
              + " stages at least, and "
              + limit
              + " are allowed; these are parted last: "
              + Culprits.among(layout, fewest.partedLast()));
    }
    return instance.minStrip() == null && instance.maxStrip() == null
        ? new Finding(fewest.cuts(), null)
        : inStrips(fewest.stages(), Math.min(limit, fewest.stages() + FOR_SHARING));
  }

  /** With no fixed first cut, the first stage is that of the first cut that is made. */
  private Dissection dissect(boolean vertical, List<Dissection.Slice> slices) {
    Dissection saw = new Dissection(instance.kerf());
    saw.trim(Box.of(BigDecimal.ZERO, BigDecimal.ZERO, layout.width(), layout.height()), usable);
    Dissection.Slice first = slices.get(0);
    boolean uncut =
        instance.firstCut() == FirstCut.ANY
            && slices.size() == 1
            && usable.between(vertical, first.low(), first.high()).holds(usable);
    saw.free(new Dissection.Piece(usable, uncut ? 0 : 1, vertical), vertical, slices);
    return saw;
  }

  private Finding inStrips(int fewestStages, int mostStages) {
    boolean vertical = instance.firstCut() == FirstCut.VERTICAL;
    List<Dissection.Slice> slices = Dissection.slices(boxes, vertical, instance.kerf());
    int reached = 0;
    for (int stages = fewestStages; stages <= mostStages; stages++) {
      NavigableMap<Integer, Chain> chains = chains(slices, vertical, stages);
      reached = chains.isEmpty() ? 0 : chains.lastKey();
      if (reached == slices.size()) {
        Deque<Dissection.Slice> strips = new ArrayDeque<>();
        for (Chain chain = chains.get(reached); chain != null; chain = chain.before()) {
          strips.push(chain.last());
        }
        return new Finding(dissect(vertical, List.copyOf(strips)).cuts(), null);
      }
    }
    Dissection.Slice stuck = slices.get(reached);
    return new Finding(
        List.of(),
        "has a strip that is "
            + stuck.high().subtract(stuck.low()).toPlainString()
            + " wide, and no cuts within the stages bring that within the limits on strips: "
            + Culprits.among(layout, stuck.boxes()));
  }

  /**
   * By how many slices they hold, the strips that end soonest. Those leave the most room for the
   * next.
   */
  private NavigableMap<Integer, Chain> chains(
      List<Dissection.Slice> slices, boolean vertical, int stages) {
    NavigableMap<Integer, Chain> chains = new TreeMap<>();
    for (int from = 0; from < slices.size(); from++) {
      Chain before = chains.get(from);
      BigDecimal start =
          before == null ? usable.low(vertical) : before.last().high().add(instance.kerf());
      boolean open = (from == 0 || before != null) && start.compareTo(slices.get(from).low()) <= 0;
      for (int to = from + 1;
          open && to <= slices.size() && !splits(slices.subList(from, to));
          to++) {
        Optional<Dissection.Slice> strip = strip(slices.subList(from, to), start, vertical, stages);
        if (strip.isPresent()) {
          chains.merge(
              to,
              new Chain(strip.get(), before),
              (held, next) -> next.last().high().compareTo(held.last().high()) < 0 ? next : held);
        }
      }
    }
    return chains;
  }

  /**
   * Whether some slices make two strips that are both wide enough, so that they need not share one.
   */
  private boolean splits(List<Dissection.Slice> group) {
    BigDecimal end = group.get(group.size() - 1).high();
    return IntStream.range(1, group.size())
        .anyMatch(
            at ->
                isWide(group.get(at - 1).high().subtract(group.get(0).low()))
                    && isWide(end.subtract(group.get(at).low())));
  }

  private boolean isWide(BigDecimal width) {
    return instance.minStrip() == null || width.compareTo(instance.minStrip()) >= 0;
  }

  /**
   * The strip for some slices that ends soonest, if there is one that begins no sooner than a
   * start.
   */
  private Optional<Dissection.Slice> strip(
      List<Dissection.Slice> group, BigDecimal start, boolean vertical, int stages) {
    BigDecimal needed = group.get(group.size() - 1).high().subtract(group.get(0).low());
    BigDecimal width = needed.max(Objects.requireNonNullElse(instance.minStrip(), needed));
    BigDecimal high = group.get(group.size() - 1).high().max(start.add(width));
    if (high.compareTo(usable.high(vertical)) > 0
        || (instance.maxStrip() != null && width.compareTo(instance.maxStrip()) > 0)) {
      return Optional.empty();
    }
    List<Box> held = group.stream().flatMap(slice -> slice.boxes().stream()).toList();
    Box strip = usable.between(vertical, high.subtract(width), high);
    List<Dissection.Slice> across = Dissection.slices(held, !vertical, instance.kerf());
    // Until a cut has crossed it, any cut along it is still of stage 1, and would make it narrower.
    boolean crossed =
        !strip.between(!vertical, across.get(0).low(), across.get(0).high()).holds(strip);
    Dissection saw = new Dissection(instance.kerf());
    saw.free(new Dissection.Piece(strip, 1, vertical), !vertical, across);
    return Optional.of(new Dissection.Slice(held, strip.low(vertical), high))
        .filter(found -> (crossed || saw.cuts().isEmpty()) && saw.stages() <= stages);
  }
}
