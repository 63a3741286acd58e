package io.binfleet.packing.beam;

import static io.binfleet.packing.beam.BeamTuning.BEAMS;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Sorting;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * A beam search for the most valuable load of one sheet. Each level adds one piece: it cuts a strip
 * off the newest space, and puts the piece in that strip's corner. What is left beyond the strip,
 * beside the piece and above it are three new spaces.
 */
final class Beam {
  private static final int BITS = 12;
  private static final int MASK = (1 << BITS) - 1;

  /** A move holds a shape in so many bits. */
  static final int MOST_KINDS = 1 << (BITS - 1);

  private static final int OPERATIONS_A_MOVE = 20;
  private static final int OPERATIONS_A_PARTIAL = 500;

  private final Problem problem;

  private final long massLimit;
  private final Guide guide;
  private final Shortlist shortlist;
  private final int strips;

  /** For each axis, the shapes that are wanted, thinnest first. */
  private final int[][] shapes = new int[2][];

  private Partial[] level;
  private Partial best;
  private double toBeat;
  private long work;

  /**
   * Takes the choices of empty spaces to start from.
   *
   * @param width the partial layouts that it keeps at each level
   */
  Beam(Problem problem, Guide guide, List<Space> starts, int width) {
    int[] wanted = problem.quantities();
    this.problem = problem;

    this.guide = guide;
    massLimit = problem.sheet(0).massLimit();
    shortlist = new Shortlist(width);
    strips = (int) Math.min(MASK - 1, BEAMS.strips() * Math.pow(width, BEAMS.stripsPower()));
    int[] all =
        IntStream.range(0, 2 * wanted.length)
            .filter(shape -> shape % 2 == 0 || problem.turnable(shape))
            .filter(shape -> guide.value(Problem.kindOf(shape)) > 0)
            .toArray();
    Arrays.setAll(shapes, axis -> Sorting.by(all, shape -> side(shape, axis)));
    level =
        starts.stream()
            .map(start -> new Partial(problem, guide, wanted, start))
            .toArray(Partial[]::new);
    best = new Partial(problem, guide, wanted, null);
  }

  /** Whether it has levels to go. */
  boolean isOpen() {
    return level.length > 0;
  }

  /** About the arithmetic operations so far. */
  long work() {
    return work;
  }

  /** The most valuable so far. */
  Load load() {
    return best.load(problem);
  }

  /** Goes one level on, and drops the layouts that cannot be worth more than a known load. */
  void step(double known, BooleanSupplier stop) {
    toBeat = Math.max(known, best.value);
    for (int at = 0; at < level.length; at++) {
      if (at % 256 == 255 && stop.getAsBoolean()) {
        break;
      }
      expand(at);
    }

    long[] moves = shortlist.drain();
    Partial[] next = new Partial[moves.length];
    for (int at = 0; at < next.length; at++) {
      next[at] = make(moves[at]);
      best = next[at].value > best.value ? next[at] : best;
    }
    work += (long) OPERATIONS_A_PARTIAL * next.length;
    level = next;
  }

  /** Offers the moves of the first space that takes a piece. */
  private void expand(int at) {
    Partial partial = level[at];
    for (Space space = partial.spaces; space != null; space = space.below()) {
      partial.spaces = space;
      boolean fits = false;
      for (int axis = Bin.X; axis <= Bin.Y; axis++) {
        fits |= space.divides(axis) && expand(at, space, axis);
      }
      if (fits) {
        return;
      }
    }
  }

  private boolean expand(int at, Space space, int axis) {
    int along = space.rect().length(axis);
    if (!offer(at, space, axis, 0, along)) {
      return false;
    }
    if (space.stages() > 2) {
      int[] thicknesses =
          guide.thicknesses(axis, space.stages(), along, space.rect().length(1 - axis));
      for (int rank = 0; rank < Math.min(strips, thicknesses.length); rank++) {
        offer(at, space, axis, rank + 1, Math.min(along, thicknesses[rank]));
      }
    }
    return true;
  }

  /**
   * Offers each piece in a strip, and says whether any fits.
   *
   * @param rank of the strip's thickness, from 1; or 0 for a strip as thick as its piece
   */
  private boolean offer(int at, Space space, int axis, int rank, int most) {
    Partial partial = level[at];
    Space below = space.below();
    int along = space.rect().length(axis);
    int across = space.rect().length(1 - axis);
    int stages = space.stages();
    double elsewhere = below == null ? 0 : below.hope();
    boolean fits = false;
    for (int shape : shapes[axis]) {
      int thick = side(shape, axis);
      int length = side(shape, 1 - axis);
      int kind = Problem.kindOf(shape);
      if (thick > most) {
        break;
      }
      if (length > across
          || partial.left[kind] == 0
          || problem.mass(shape) > massLimit - partial.mass) {
        continue;
      }
      fits = true;
      work += OPERATIONS_A_MOVE;
      int strip = rank == 0 ? thick : most;
      double hope =
          elsewhere
              + guide.hope(axis, stages, along - strip, across)
              + guide.hope(1 - axis, stages - 1, across - length, strip)
              + (strip > thick ? guide.hope(axis, stages - 2, strip - thick, length) : 0);
      double value = partial.value + guide.value(kind);
      double premium = partial.premium - guide.premium(kind);
      double score = value + BEAMS.trust() * hope;
      if (score + premium <= shortlist.bar() || value + hope + premium <= toBeat) {
        continue;
      }
      double room = space.area() - (double) problem.area(shape);
      double wanting = partial.premiumArea - Partial.premiumArea(problem, guide, kind);
      score +=
          wanting > 0
              ? premium * Math.min(room / (room + BEAMS.crowding() * wanting), room / wanting)
              : 0;
      if (score > shortlist.bar()) {
        long key =
            partial.key
                + Partial.keyOf(kind)
                + (below == null ? 0 : below.key())
                + guide.key(axis, stages, along - strip, across)
                + guide.key(1 - axis, stages - 1, across - length, strip)
                + guide.key(axis, stages - 2, strip - thick, length);
        shortlist.add(score, (((long) at << 1 | axis) << BITS | rank) << BITS | shape, key);
      }
    }
    return fits;
  }

  private Partial make(long move) {
    int shape = (int) move & MASK;
    int rank = (int) (move >> BITS) & MASK;
    int axis = (int) (move >> (2 * BITS)) & 1;
    Partial before = level[(int) (move >> (2 * BITS + 1))];
    Space space = Objects.requireNonNull(before.spaces);
    Rect rect = space.rect();
    int stages = space.stages();
    int along = rect.length(axis);
    int top = rect.low(axis) + side(shape, axis);
    int cut =
        rank == 0
            ? top
            : rect.low(axis)
                + Math.min(
                    along, guide.thicknesses(axis, stages, along, rect.length(1 - axis))[rank - 1]);
    int end = rect.low(1 - axis) + side(shape, 1 - axis);
    Rect strip = rect.slice(axis, rect.low(axis), cut);
    Space spaces = guide.push(rect.slice(axis, cut, rect.high(axis)), axis, stages, space.below());
    spaces =
        guide.push(strip.slice(1 - axis, end, rect.high(1 - axis)), 1 - axis, stages - 1, spaces);
    Rect above = strip.slice(1 - axis, rect.low(1 - axis), end).slice(axis, top, cut);
    Partial after = new Partial(problem, guide, before, shape, rect);
    after.spaces = guide.push(above, axis, stages - 2, spaces);
    return after;
  }

  private int side(int shape, int axis) {
    return problem.width(shape ^ axis);
  }
}
