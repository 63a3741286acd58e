package io.binfleet.packing.geometry;

import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sums;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One bin being worked on. Its free space is rebuilt on demand after an item leaves or moves. */
public final class Bin {
  /** The axis argument for x. */
  public static final int X = 0;

  /** The axis argument for y. */
  public static final int Y = 1;

  /**
   * With so many items, free space is rebuilt from the bottom up, which keeps its rectangles few.
   */
  private static final int SWEPT_FROM = 20;

  private final Problem problem;
  private final FreeSpace free;
  private Sheet sheet;
  private Load vessel = Load.empty(0);
  private int size;
  private int[] shapes = new int[8];
  private int[] boxes = new int[32];
  private long area;
  private long mass;
  private double bulk;
  private boolean stale = true;

  /** An empty bin of the first type. */
  public Bin(Problem problem) {
    this.problem = problem;
    free = new FreeSpace(problem.leastWidth(), problem.leastHeight());
    sheet = problem.sheet(0);
  }

  /** Empties the bin and gives it a type. */
  public void reset(int type) {
    reset(Load.empty(type));
  }

  /** Empties the bin, and makes it that of a load. */
  private void reset(Load like) {
    vessel = like;
    sheet = problem.sheetOf(like);
    size = 0;
    area = 0;
    mass = 0;
    bulk = 0;
    stale = true;
  }

  public void load(Load load) {
    reset(load);
    for (int i = 0; i < load.size(); i++) {
      add(load.shape(i), load.x(i), load.y(i));
    }
  }

  public Load toLoad() {
    assert addsUp() : "the running totals of a bin are not those of its items";
    Load.Builder load = new Load.Builder(problem, vessel);
    for (int i = 0; i < size; i++) {
      load.add(shapes[i], low(i, X), low(i, Y));
    }
    return load.build();
  }

  public void copyFrom(Bin other) {
    if (shapes.length < other.size) {
      shapes = new int[other.shapes.length];
      boxes = new int[other.boxes.length];
    }
    System.arraycopy(other.shapes, 0, shapes, 0, other.size);
    System.arraycopy(other.boxes, 0, boxes, 0, 4 * other.size);
    vessel = other.vessel;
    sheet = other.sheet;
    size = other.size;
    area = other.area;
    mass = other.mass;
    bulk = other.bulk;
    stale = other.stale;
    if (!stale) {
      free.copyFrom(other.free);
    }
  }

  public Sheet sheet() {
    return sheet;
  }

  public int size() {
    return size;
  }

  public int shape(int item) {
    return shapes[item];
  }

  /** The item's left or bottom edge. */
  public int low(int item, int axis) {
    return boxes[4 * item + axis];
  }

  /** The item's right or top edge. */
  public int high(int item, int axis) {
    return boxes[4 * item + 2 + axis];
  }

  /** The bin's width or height. */
  public int length(int axis) {
    return axis == X ? sheet.width() : sheet.height();
  }

  public long area() {
    return area;
  }

  /** The share of the bin that the items' bulk takes. */
  public double fill() {
    return bulk / sheet.area();
  }

  /** Whether area and weight leave room for the shape; geometry may still forbid it. */
  public boolean mayTake(int shape) {
    return problem.area(shape) <= sheet.area() - area
        && problem.mass(shape) <= sheet.massLimit() - mass;
  }

  public FreeSpace free() {
    if (stale) {
      free.reset(sheet);
      long[] order = size < SWEPT_FROM ? null : fromTheBottom();
      for (int i = 0; i < size; i++) {
        int at = 4 * (order == null ? i : (int) order[i]);
        free.occupy(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
      }
      stale = false;
    }
    return free;
  }

  public void add(int shape, int x, int y) {
    if (size == shapes.length) {
      shapes = Arrays.copyOf(shapes, 2 * size);
      boxes = Arrays.copyOf(boxes, 8 * size);
    }
    int at = 4 * size;
    shapes[size++] = shape;
    boxes[at] = x;
    boxes[at + 1] = y;
    boxes[at + 2] = x + problem.width(shape);
    boxes[at + 3] = y + problem.height(shape);
    area += problem.area(shape);
    mass += problem.mass(shape);
    bulk += problem.bulk(shape);
    if (!stale) {
      free.occupy(x, y, boxes[at + 2], boxes[at + 3]);
    }
  }

  /** Takes an item out and returns its shape; the last item takes its number. */
  public int remove(int item) {
    int shape = shapes[item];
    size--;
    shapes[item] = shapes[size];
    System.arraycopy(boxes, 4 * size, boxes, 4 * item, 4);
    area -= problem.area(shape);
    mass -= problem.mass(shape);
    bulk -= problem.bulk(shape);
    stale = true;
    return shape;
  }

  /** Moves an item along an axis, whatever is in the way. */
  public void shift(int item, int axis, int by) {
    boxes[4 * item + axis] += by;
    boxes[4 * item + 2 + axis] += by;
    stale = true;
  }

  /** How far an item can slide along an axis, towards 0 or away from it. */
  public int clearance(int item, int axis, boolean forward) {
    int across = 1 - axis;
    int from = low(item, across);
    int to = high(item, across);
    int edge = forward ? high(item, axis) : low(item, axis);
    int room = forward ? length(axis) - edge : edge;
    for (int other = 0; other < size && room > 0; other++) {
      if (low(other, across) < to && from < high(other, across)) {
        int gap = forward ? low(other, axis) - edge : edge - high(other, axis);
        if (gap >= 0 && gap < room) {
          room = gap;
        }
      }
    }
    for (int i = 0; i < sheet.defects().size(); i++) {
      Rect defect = sheet.defects().get(i);
      int gap = forward ? defect.low(axis) - edge : edge - defect.high(axis);
      if (gap >= 0 && defect.low(across) < to && from < defect.high(across)) {
        room = Math.min(room, gap);
      }
    }
    return room;
  }

  /** Whether no item covers a defect. */
  public boolean clean() {
    return sheet.defects().isEmpty()
        || IntStream.range(0, size)
            .allMatch(item -> box(item).overlapping(sheet.defects()).isEmpty());
  }

  public Rect box(int item) {
    return new Rect(low(item, X), low(item, Y), high(item, X), high(item, Y));
  }

  /** The length of a box's outline that would touch walls and items. */
  public long contact(int x0, int y0, int x1, int y1) {
    long contact = 0;
    contact += x0 == 0 ? y1 - y0 : 0;
    contact += x1 == sheet.width() ? y1 - y0 : 0;
    contact += y0 == 0 ? x1 - x0 : 0;
    contact += y1 == sheet.height() ? x1 - x0 : 0;
    int[] b = boxes;
    for (int at = 0; at < 4 * size; at += 4) {
      int alongX = Math.min(x1, b[at + 2]) - Math.max(x0, b[at]);
      int alongY = Math.min(y1, b[at + 3]) - Math.max(y0, b[at + 1]);
      // The boxes do not overlap, so where neither length is negative, one of them is zero.
      contact += (alongX + alongY) & ~((alongX | alongY) >> 31);
    }
    return contact;
  }

  /** The items' numbers, each in the low half of a key. */
  private long[] fromTheBottom() {
    long[] keys = new long[size];
    for (int item = 0; item < size; item++) {
      keys[item] = ((long) low(item, Y) << Integer.SIZE) | item;
    }
    Arrays.sort(keys);
    return keys;
  }

  /** Whether the totals, and the free space if it is current, fit the items. */
  private boolean addsUp() {
    int[] held = Arrays.copyOf(shapes, size);
    return area == Arrays.stream(held).mapToLong(problem::area).sum()
        && mass == Arrays.stream(held).mapToLong(problem::mass).sum()
        && Sums.agree(
            bulk, Arrays.stream(held).mapToDouble(problem::bulk).sum(), (double) sheet.area())
        && (stale || freeSpaceIsFree());
  }

  private boolean freeSpaceIsFree() {
    List<Rect> taken = IntStream.range(0, size).mapToObj(this::box).toList();
    return IntStream.range(0, free.count())
        .allMatch(i -> free.rect(i).overlapping(taken).isEmpty());
  }
}
