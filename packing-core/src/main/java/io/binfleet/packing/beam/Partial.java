package io.binfleet.packing.beam;

import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Rng;
import org.jspecify.annotations.Nullable;

/** A layout under way. It is changed only while it is made. */
final class Partial {
  /** The pieces that are still to be had, by kind. */
  final int[] left;

  @Nullable Space spaces;
  @Nullable Placed last;
  double value;
  long mass;

  /** What the pieces that are left are worth above their prices, and the area of those that are. */
  double premium;

  double premiumArea;

  /** Equal for equal pieces. */
  long key;

  /** A piece, and those placed before it. */
  record Placed(int shape, int x, int y, @Nullable Placed before) {}

  /** With no piece yet. */
  Partial(Problem problem, Guide guide, int[] wanted, @Nullable Space spaces) {
    left = wanted;
    this.spaces = spaces;
    for (int kind = 0; kind < left.length; kind++) {
      premium += left[kind] * guide.premium(kind);
      premiumArea += left[kind] * premiumArea(problem, guide, kind);
    }
  }

  /** With one piece more than another, and no spaces yet. */
  Partial(Problem problem, Guide guide, Partial before, int shape, Rect corner) {
    int kind = Problem.kindOf(shape);
    left = before.left.clone();
    left[kind]--;
    last = new Placed(shape, corner.left(), corner.bottom(), before.last);
    value = before.value + guide.value(kind);
    mass = before.mass + problem.mass(shape);
    premium = before.premium - guide.premium(kind);
    premiumArea = before.premiumArea - premiumArea(problem, guide, kind);
    key = before.key + keyOf(kind);
  }

  static long keyOf(int kind) {
    return Rng.mix(~kind);
  }

  static double premiumArea(Problem problem, Guide guide, int kind) {
    return guide.premium(kind) > 0 ? (double) problem.area(Problem.shapeOf(kind)) : 0;
  }

  Load load(Problem problem) {
    Load.Builder load = new Load.Builder(problem, 0);
    for (Placed piece = last; piece != null; piece = piece.before()) {
      load.add(piece.shape(), piece.x(), piece.y());
    }
    return load.build();
  }
}
