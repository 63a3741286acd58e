package io.binfleet.packing.geometry;

import static java.util.Objects.requireNonNull;

import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rng;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A list of shapes that finds the first one within a range of sizes: a k-d tree over width and
 * height whose nodes know their earliest entry. A short list is a single leaf.
 */
public final class SizeIndex {
  /** The answer where nothing matches. It compares above every position. */
  public static final int NONE = Integer.MAX_VALUE;

  private static final int LEAF = 64;
  private static final int FLAT = 256;

  /** The positions, leaf by leaf. The next three have their shapes in the same order. */
  private final int[] entries;

  private final int[] widths;
  private final int[] heights;
  private final long[] masses;
  private final Node[] leafOf;
  private final Node root;
  private int minWidth;
  private int maxWidth;
  private int minHeight;
  private int maxHeight;
  private long maxMass;

  /** Indexes the shapes by their position in the array. */
  public SizeIndex(Problem problem, int[] shapes) {
    int count = shapes.length;
    entries = new int[count];
    widths = new int[count];
    heights = new int[count];
    masses = new long[count];
    for (int i = 0; i < count; i++) {
      entries[i] = i;
      widths[i] = problem.width(shapes[i]);
      heights[i] = problem.height(shapes[i]);
      masses[i] = problem.mass(shapes[i]);
    }
    leafOf = new Node[count];
    root = build(null, 0, count, count <= FLAT ? FLAT : LEAF);
  }

  public boolean isEmpty() {
    return root.earliest == NONE;
  }

  /** The first position whose shape is within the given size and mass. */
  public int firstWithin(int width, int height, long mass) {
    return first(0, width, 0, height, mass);
  }

  /** The first position whose width and height are in these ranges, ends included. */
  public int first(int fromWidth, int toWidth, int fromHeight, int toHeight, long mass) {
    minWidth = fromWidth;
    maxWidth = toWidth;
    minHeight = fromHeight;
    maxHeight = toHeight;
    maxMass = mass;
    return search(root, NONE);
  }

  /** Takes a position out of the list. */
  public void remove(int position) {
    Node leaf = leafOf[position];
    int at = Arrays.binarySearch(entries, leaf.from, leaf.to, position);
    for (; at > leaf.from; at--) {
      swap(at, at - 1);
    }
    leaf.from++;
    leaf.earliest = leaf.from < leaf.to ? entries[leaf.from] : NONE;
    for (Node node = leaf.parent; node != null; node = node.parent) {
      node.earliest =
          Math.min(requireNonNull(node.low).earliest, requireNonNull(node.high).earliest);
    }
  }

  private int search(Node node, int best) {
    if (node.earliest >= best || outOfRange(node)) {
      return best;
    }
    Node low = node.low;
    Node high = node.high;
    if (low != null && high != null) {
      return low.earliest < high.earliest
          ? search(high, search(low, best))
          : search(low, search(high, best));
    }
    for (int at = node.from; at < node.to && entries[at] < best; at++) {
      int width = widths[at];
      int height = heights[at];
      int slack =
          (maxWidth - width) | (maxHeight - height) | (width - minWidth) | (height - minHeight);
      if (slack >= 0 && masses[at] <= maxMass) {
        return entries[at];
      }
    }
    return best;
  }

  private boolean outOfRange(Node node) {
    return node.minWidth > maxWidth
        || node.minHeight > maxHeight
        || node.maxWidth < minWidth
        || node.maxHeight < minHeight
        || node.minMass > maxMass;
  }

  private Node build(@Nullable Node parent, int from, int to, int leafSize) {
    Node node = new Node(parent, from, to);
    for (int at = from; at < to; at++) {
      node.earliest = Math.min(node.earliest, entries[at]);
      node.minWidth = Math.min(node.minWidth, widths[at]);
      node.maxWidth = Math.max(node.maxWidth, widths[at]);
      node.minHeight = Math.min(node.minHeight, heights[at]);
      node.maxHeight = Math.max(node.maxHeight, heights[at]);
      node.minMass = Math.min(node.minMass, masses[at]);
    }
    if (to - from <= leafSize) {
      for (int at = from; at < to; at++) {
        leafOf[entries[at]] = node;
        for (int back = at; back > from && entries[back] < entries[back - 1]; back--) {
          swap(back, back - 1);
        }
      }
      return node;
    }
    int middle = (from + to) >>> 1;
    boolean wide = node.maxWidth - node.minWidth >= node.maxHeight - node.minHeight;
    part(wide ? widths : heights, from, to - 1, middle);
    node.low = build(node, from, middle, leafSize);
    node.high = build(node, middle, to, leafSize);
    return node;
  }

  /** Hoare's selection: moves the entries with the shorter sides in front of the middle. */
  private void part(int[] sides, int first, int last, int middle) {
    int low = first;
    int high = last;
    while (low < high) {
      int pivot = sides[low + Math.floorMod(Rng.mix(low + 31L * high), high - low + 1)];
      int up = low;
      int down = high;
      while (up <= down) {
        while (sides[up] < pivot) {
          up++;
        }
        while (sides[down] > pivot) {
          down--;
        }
        if (up <= down) {
          swap(up++, down--);
        }
      }
      low = down < middle ? up : low;
      high = middle < up ? down : high;
    }
  }

  private void swap(int one, int other) {
    swap(entries, one, other);
    swap(widths, one, other);
    swap(heights, one, other);
    long mass = masses[one];
    masses[one] = masses[other];
    masses[other] = mass;
  }

  private static void swap(int[] values, int one, int other) {
    int value = values[one];
    values[one] = values[other];
    values[other] = value;
  }

  private static final class Node {
    private final @Nullable Node parent;
    private final int to;
    private @Nullable Node low;
    private @Nullable Node high;
    private int from;
    private int earliest = NONE;
    private int minWidth = Integer.MAX_VALUE;
    private int maxWidth;
    private int minHeight = Integer.MAX_VALUE;
    private int maxHeight;
    private long minMass = Long.MAX_VALUE;

    Node(@Nullable Node parent, int from, int to) {
      this.parent = parent;
      this.from = from;
      this.to = to;
    }
  }
}
