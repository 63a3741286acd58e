package io.binfleet.packing.problem;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The contents of one bin. Immutable, so plans share loads and one load can repeat in a plan. */
public final class Load {
  private static final int STRIDE = 3;

  private final int sheet;
  private final int length;
  private final int[] cells;
  private final long area;
  private int hash;

  private Load(int sheet, int length, int[] cells, long area) {
    this.length = length;
    this.sheet = sheet;
    this.cells = cells;
    this.area = area;
  }

  /** A bin of the given type with nothing in it. */
  public static Load empty(int sheet) {
    return new Load(sheet, 0, new int[0], 0);
  }

  public int sheet() {
    return sheet;
  }

  /** Of its piece of a roll; 0 for a whole bin. */
  public int length() {
    return length;
  }

  /** The same on a piece of its roll that is at least as long as it reaches. */
  public Load withLength(int other) {
    return new Load(sheet, other, cells, area);
  }

  /** On a roll, with no length to spare. */
  public Load trimmed(Problem problem) {
    return length == 0 ? this : withLength(reach(problem, 0));
  }

  public int size() {
    return cells.length / STRIDE;
  }

  public int shape(int i) {
    return cells[STRIDE * i];
  }

  public int kind(int i) {
    return Problem.kindOf(shape(i));
  }

  public int x(int i) {
    return cells[STRIDE * i + 1];
  }

  public int y(int i) {
    return cells[STRIDE * i + 2];
  }

  public long area() {
    return area;
  }

  /** The share of the bin that the items' bulk takes. */
  public double fill(Problem problem) {
    double bulk = 0;
    for (int at = 0; at < cells.length; at += STRIDE) {
      bulk += problem.bulk(cells[at]);
    }
    return bulk / problem.sheetOf(this).area();
  }

  /** The same contents listed from the bottom up, so that equal layouts are equal loads. */
  public Load sorted(Problem problem) {
    Builder sorted = new Builder(problem, this);
    int[] order = Sorting.ascending(size(), i -> ((long) y(i) << Integer.SIZE) | x(i));
    for (int i : order) {
      sorted.add(shape(i), x(i), y(i));
    }
    return sorted.build();
  }

  /** Those of its pieces that a test of their number keeps, in a bin of a type. */
  public Load part(Problem problem, int type, IntPredicate kept) {
    Builder part = type == sheet ? new Builder(problem, this) : new Builder(problem, type);
    IntStream.range(0, size()).filter(kept).forEach(i -> part.add(shape(i), x(i), y(i)));
    return part.build();
  }

  /** Where its pieces end along an axis, which is 0 for x and 1 for y. */
  public int reach(Problem problem, int axis) {
    return IntStream.range(0, size())
        .map(i -> axis == 0 ? x(i) + problem.width(shape(i)) : y(i) + problem.height(shape(i)))
        .max()
        .orElse(0);
  }

  /** Whether no piece covers a defect of its bin. */
  public boolean missesDefects(Problem problem) {
    List<Rect> defects = problem.sheetOf(this).defects();
    return defects.isEmpty()
        || Rect.of(problem, this).stream().allMatch(piece -> piece.overlapping(defects).isEmpty());
  }

  /** Mirrored where that brings the items nearer the origin, and the waste to the top right. */
  public Load towardsOrigin(Problem problem) {
    Sheet bin = problem.sheetOf(this);
    double leanX = 0;
    double leanY = 0;
    for (int i = 0; i < size(); i++) {
      leanX +=
          (double) problem.area(shape(i)) * (2.0 * x(i) + problem.width(shape(i)) - bin.width());
      leanY +=
          (double) problem.area(shape(i)) * (2.0 * y(i) + problem.height(shape(i)) - bin.height());
    }
    Builder mirrored = new Builder(problem, this);
    for (int i = 0; i < size(); i++) {
      mirrored.add(
          shape(i),
          leanX > 0 ? bin.width() - problem.width(shape(i)) - x(i) : x(i),
          leanY > 0 ? bin.height() - problem.height(shape(i)) - y(i) : y(i));
    }
    Load load = mirrored.build();
    return load.missesDefects(problem) ? load : this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Load load
        && sheet == load.sheet
        && length == load.length
        && Arrays.equals(cells, load.cells);
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = 31 * Arrays.hashCode(cells) + sheet + length;
    }
    return hash;
  }

  /** Collects placements. */
  public static final class Builder {
    private final Problem problem;
    private final int sheet;
    private final int length;
    private final Ints cells = new Ints();
    private long area;

    /** For a bin of a type. Of a roll, it takes the length that the pieces need. */
    public Builder(Problem problem, int sheet) {
      this(problem, empty(sheet));
    }

    /** For the same bin, or the same length of roll, as another load. */
    public Builder(Problem problem, Load like) {
      this.problem = problem;
      sheet = like.sheet;
      length = like.length;
    }

    public void add(int shape, int x, int y) {
      cells.add(shape);
      cells.add(x);
      cells.add(y);
      area += problem.area(shape);
    }

    /** Adds the pieces of a load, moved by so much. */
    public void addAll(Load load, int dx, int dy) {
      for (int i = 0; i < load.size(); i++) {
        add(load.shape(i), load.x(i) + dx, load.y(i) + dy);
      }
    }

    public Load build() {
      Load load = new Load(sheet, length, cells.toArray(), area);
      return length == 0 && problem.sheet(sheet).roll()
          ? load.withLength(load.reach(problem, 0))
          : load;
    }
  }
}
