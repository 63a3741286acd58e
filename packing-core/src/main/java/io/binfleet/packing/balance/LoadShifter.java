package io.binfleet.packing.balance;

import static io.binfleet.packing.balance.BalanceTuning.BALANCING;

import io.binfleet.packing.geometry.Bin;
import io.binfleet.packing.geometry.FreeSpace;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rect;
import io.binfleet.packing.problem.Sheet;
import io.binfleet.packing.problem.Sorting;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Moves loads as a whole, to bring their centre of gravity within their bin's limit. */
public final class LoadShifter {

  private final Problem problem;

  public LoadShifter(Problem problem) {
    this.problem = problem;
  }

  /** 0 if the load keeps the limit. */
  public double excess(Load load) {
    return Imbalance.EXCESS.of(problem, load);
  }

  /** As near the centre as it can slide. It stays if it keeps the limit, or would meet a defect. */
  public Load shifted(Load load) {
    if (excess(load) == 0) {
      return load;
    }
    Sheet sheet = problem.sheetOf(load);
    List<Rect> boxes = Rect.of(problem, load);
    int dx = shift(load, boxes, Bin.X, sheet.frame().centreX(), sheet.width());
    int dy = shift(load, boxes, Bin.Y, sheet.frame().centreY(), sheet.height());
    Load moved = moved(load, dx, dy);
    return moved.missesDefects(problem) ? moved : load;
  }

  /** On a slightly longer piece; empty unless it lies on a roll that has one. */
  public Optional<Load> lengthened(Load load) {
    int most = problem.sheet(load.sheet()).width();
    return load.length() == 0 || load.length() == most
        ? Optional.empty()
        : Optional.of(
            shifted(
                load.withLength(
                    (int) Math.min(most, 1 + load.length() * (1 + BALANCING.growth())))));
  }

  /**
   * Shifted, and on a roll on the shortest piece that lets it keep the limit; empty if there is
   * none. Several pieces get at most twice the length that they need, since parting them is
   * cheaper.
   */
  public Optional<Load> centred(Load load) {
    if (load.length() == 0) {
      return Optional.of(shifted(load)).filter(moved -> excess(moved) == 0);
    }
    int start = IntStream.range(0, load.size()).map(load::x).min().orElseThrow();
    Load closedUp = moved(load, -start, 0).trimmed(problem);
    Load tight = closedUp.missesDefects(problem) ? closedUp : load.trimmed(problem);
    double longest =
        load.size() == 1 ? Double.POSITIVE_INFINITY : 2 * problem.sheetOf(tight).frame().width();
    Optional<Load> moved = Optional.of(shifted(tight.withLength(leastLength(tight))));
    while (moved.isPresent() && excess(moved.get()) > 0) {
      moved = lengthened(moved.get()).filter(longer -> longer.length() <= longest);
    }
    return moved
        .filter(found -> found.length() <= longest)
        .filter(found -> excess(load) > 0 || found.length() < load.length())
        .or(() -> Optional.of(load).filter(given -> excess(given) == 0));
  }

  /** Of a piece of roll on which a load with no length to spare could slide within the limit. */
  private int leastLength(Load tight) {
    Sheet.Frame frame = problem.sheetOf(tight).frame();
    double off = Math.abs(centre(tight, Rect.of(problem, tight), Bin.X) - frame.centreX());
    // A further step of length gains half a step on the centre, and widens the limit.
    double more = (off - frame.maxOffCentre() * frame.width()) / (0.5 + frame.maxOffCentre());
    int most = problem.sheet(tight.sheet()).width();
    return more > 0
        ? (int) Math.min(most, tight.length() + Math.ceil(more - 1e-6))
        : tight.length();
  }

  private Load moved(Load load, int dx, int dy) {
    Load.Builder moved = new Load.Builder(problem, load);
    moved.addAll(load, dx, dy);
    return moved.build();
  }

  /** One piece in a bin of its own, if there is a place for it that keeps the limit. */
  public Optional<Load> alone(int kind, int type) {
    Sheet sheet = problem.sheet(type);
    FreeSpace free = new FreeSpace(problem.leastWidth(), problem.leastHeight());
    free.reset(sheet);
    int upright = Problem.shapeOf(kind);
    for (int choice = 0; choice < 2 * free.count() && problem.kind(kind).fits(sheet); choice++) {
      int shape = choice % 2 == 1 && problem.turnable(upright) ? Problem.turned(upright) : upright;
      Rect room = free.rect(choice / 2);
      int spareX = room.length(Bin.X) - problem.width(shape);
      int spareY = room.length(Bin.Y) - problem.height(shape);
      if (spareX >= 0 && spareY >= 0) {
        Load.Builder load = new Load.Builder(problem, type);
        load.add(
            shape,
            room.left()
                + (sheet.roll()
                    ? 0
                    : within(
                        sheet.frame().centreX() - problem.width(shape) / 2.0 - room.left(),
                        0,
                        spareX)),
            room.bottom()
                + within(
                    sheet.frame().centreY() - problem.height(shape) / 2.0 - room.bottom(),
                    0,
                    spareY));
        Optional<Load> centred = centred(load.build());
        if (centred.isPresent()) {
          return centred;
        }
      }
    }
    return Optional.empty();
  }

  /** The numbers of a load's pieces, starting with those that pull it off centre the most. */
  public int[] worstFirst(Load load) {
    Sheet.Frame frame = problem.sheetOf(load).frame();
    List<Rect> boxes = Rect.of(problem, load);
    double leanX = (centre(load, boxes, Bin.X) - frame.centreX()) / frame.width() / frame.width();
    double leanY = (centre(load, boxes, Bin.Y) - frame.centreY()) / frame.height() / frame.height();
    double[] pulls = new double[load.size()];
    Arrays.setAll(
        pulls,
        i ->
            problem.weight(load.shape(i))
                * (leanX * (middle(boxes.get(i), Bin.X) - frame.centreX())
                    + leanY * (middle(boxes.get(i), Bin.Y) - frame.centreY())));
    return Sorting.ascending(
        pulls.length,
        i -> Sorting.falling(Math.max(0, pulls[i]) / (1 + problem.value(load.shape(i)))));
  }

  private int shift(Load load, List<Rect> boxes, int axis, double middleOfBin, int length) {
    int low = boxes.stream().mapToInt(box -> box.low(axis)).min().orElseThrow();
    return within(
        middleOfBin - centre(load, boxes, axis), -low, length - load.reach(problem, axis));
  }

  private double centre(Load load, List<Rect> boxes, int axis) {
    double moment = 0;
    double weight = 0;
    for (int i = 0; i < load.size(); i++) {
      moment += problem.weight(load.shape(i)) * middle(boxes.get(i), axis);
      weight += problem.weight(load.shape(i));
    }
    return moment / weight;
  }

  private static double middle(Rect box, int axis) {
    return ((double) box.low(axis) + box.high(axis)) / 2;
  }

  private static int within(double wish, int least, int most) {
    return (int) Math.max(least, Math.min(most, Math.rint(wish)));
  }
}
