package io.binfleet.packing.problem;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the algorithms solve: an instance in whole numbers, where every item fits some bin type.
 *
 * <p>A <em>kind</em> is a group of equal items. A <em>shape</em> is a kind in one orientation:
 * {@code 2 * kind} as given and {@code 2 * kind + 1} turned. Kerf and trim are already part of the
 * sizes, so no algorithm knows of them.
 */
public final class Problem {
  /** The longest side in grid units. The sum of two still fits an {@code int}. */
  public static final int MAX_SIDE = 1_000_000_000;

  private final List<Kind> kinds;
  private final List<Sheet> sheets;
  private final Set<Rule> rules;
  private final Staging staging;
  private final int[] pieces;
  private final int[] quantity;
  private final int[] sides;
  private final long[] mass;
  private final double[] weight;
  private final boolean[] turnable;
  private final int leastWidth;
  private final int leastHeight;

  private final double[] bulk;
  private final double area;
  private final long value;

  /** By set, how many pieces it has, and their area. */
  private final int[] setSizes;

  private final double[] setAreas;

  /** Takes {@code pieces}, the kind of every single item in the order of the input. */
  public Problem(List<Kind> kinds, int[] pieces, List<Sheet> sheets, Set<Rule> rules) {
    bulk = kinds.stream().mapToDouble(kind -> (double) kind.width() * kind.height()).toArray();
    staging = Staging.FREE;
    this.kinds = List.copyOf(kinds);
    this.sheets = List.copyOf(sheets);
    this.rules = EnumSet.noneOf(Rule.class);
    this.rules.addAll(rules);
    this.pieces = pieces.clone();
    quantity = new int[kinds.size()];
    sides = new int[2 * kinds.size()];
    mass = new long[kinds.size()];
    weight = new double[kinds.size()];
    turnable = new boolean[kinds.size()];
    int narrowest = MAX_SIDE;
    int lowest = MAX_SIDE;
    for (int k = 0; k < kinds.size(); k++) {
      Kind kind = kinds.get(k);
      sides[2 * k] = kind.width();
      sides[2 * k + 1] = kind.height();
      mass[k] = kind.mass();
      weight[k] = kind.weight();
      turnable[k] = kind.turnable() && kind.width() != kind.height();
      int shorter = Math.min(kind.width(), kind.height());
      narrowest = Math.min(narrowest, turnable[k] ? shorter : kind.width());
      lowest = Math.min(lowest, turnable[k] ? shorter : kind.height());
    }
    leastWidth = narrowest;
    leastHeight = lowest;
    for (int kind : pieces) {
      quantity[kind]++;
    }
    area =
        IntStream.range(0, quantity.length)
            .mapToDouble(k -> (double) quantity[k] * area(shapeOf(k)))
            .sum();
    value =
        IntStream.range(0, quantity.length).mapToLong(k -> quantity[k] * value(shapeOf(k))).sum();
    setSizes = new int[1 + kinds.stream().mapToInt(Kind::set).max().orElse(0)];
    setAreas = new double[setSizes.length];
    for (int k = 0; k < quantity.length; k++) {
      setSizes[setOf(k)] += quantity[k];
      setAreas[setOf(k)] += (double) quantity[k] * area(shapeOf(k));
    }
  }

  /** A variant, which shares the arrays. */
  private Problem(
      Problem base, Set<Rule> rules, List<Sheet> sheets, Staging staging, double[] bulk) {
    this.rules = rules;
    this.sheets = List.copyOf(sheets);
    this.staging = staging;
    this.bulk = bulk;
    kinds = base.kinds;

    pieces = base.pieces;
    quantity = base.quantity;
    sides = base.sides;
    mass = base.mass;
    weight = base.weight;
    turnable = base.turnable;
    leastWidth = base.leastWidth;
    leastHeight = base.leastHeight;
    area = base.area;
    value = base.value;
    setSizes = base.setSizes;
    setAreas = base.setAreas;
  }

  public static int kindOf(int shape) {
    return shape >> 1;
  }

  public static int shapeOf(int kind) {
    return kind << 1;
  }

  public static int turned(int shape) {
    return shape ^ 1;
  }

  public int kindCount() {
    return kinds.size();
  }

  public Kind kind(int kind) {
    return kinds.get(kind);
  }

  /** The set whose pieces must share a bin with those of a kind, or {@link Kind#NO_SET}. */
  public int setOf(int kind) {
    return kinds.get(kind).set();
  }

  public int piecesOfSet(int set) {
    return setSizes[set];
  }

  public double areaOfSet(int set) {
    return setAreas[set];
  }

  /** Whether a shape stands for several items in a row, which cuts across x must part. */
  public boolean isRow(int shape) {
    return has(Rule.MATCH) && !kinds.get(shape >> 1).row().isEmpty();
  }

  public int quantity(int kind) {
    return quantity[kind];
  }

  /** A copy of the quantities, by kind. */
  public int[] quantities() {
    return quantity.clone();
  }

  /** A copy of the stock, by bin type. */
  public int[] stock() {
    return sheets.stream().mapToInt(Sheet::stock).toArray();
  }

  public int pieceCount() {
    return pieces.length;
  }

  public List<Sheet> sheets() {
    return sheets;
  }

  public Sheet sheet(int type) {
    return sheets.get(type);
  }

  /** The bin of a load, or its piece of a roll. */
  public Sheet sheetOf(Load load) {
    Sheet sheet = sheets.get(load.sheet());
    return load.length() == 0 ? sheet : sheet.cutOff(load.length());
  }

  /** Whether all bins are alike, so that the cost counts them. */
  public boolean oneSize() {
    return sheets.size() == 1 && !sheets.get(0).roll();
  }

  /** Whether every plan must keep to the rule. */
  public boolean has(Rule rule) {
    return rules.contains(rule);
  }

  public Set<Rule> rules() {
    return Collections.unmodifiableSet(rules);
  }

  /** Whether it has no rule but these. */
  public boolean asksOnly(Set<Rule> honoured) {
    return honoured.containsAll(rules);
  }

  /** The same problem with one rule lifted. */
  public Problem without(Rule rule) {
    Set<Rule> others = EnumSet.noneOf(Rule.class);
    others.addAll(rules);
    others.remove(rule);
    return new Problem(this, others, sheets, staging, bulk);
  }

  /** The same problem with one more rule, which needs no figures of its own. */
  public Problem with(Rule rule) {
    Set<Rule> more = EnumSet.of(rule);
    more.addAll(rules);
    return new Problem(this, more, sheets, staging, bulk);
  }

  public int width(int shape) {
    return sides[shape];
  }

  public int height(int shape) {
    return sides[shape ^ 1];
  }

  /** Of all the pieces. */
  public double area() {
    return area;
  }

  public long area(int shape) {
    return (long) sides[shape] * sides[shape ^ 1];
  }

  /** The area that an item counts as in guiding a search: at first its own. */
  public double bulk(int shape) {
    return bulk[shape >> 1];
  }

  /** The same problem with other bulks, by kind. */
  public Problem withBulk(double[] byKind) {
    return new Problem(this, rules, sheets, staging, byKind.clone());
  }

  public Staging staging() {
    return staging;
  }

  public Problem withStaging(Staging other) {
    return new Problem(this, rules, sheets, other, bulk);
  }

  /** The same problem with one more bin type, which comes last. */
  public Problem withSheet(Sheet further) {
    return new Problem(
        this, rules, Stream.concat(sheets.stream(), Stream.of(further)).toList(), staging, bulk);
  }

  /** The same problem with no piece of a roll that costs more than so much. */
  public Problem withRollsUpTo(long cost) {
    return new Problem(
        this,
        rules,
        sheets.stream()
            .map(
                sheet ->
                    sheet.roll() && sheet.lengthFor(cost) > 0
                        ? sheet.cutOff(sheet.lengthFor(cost))
                        : sheet)
            .toList(),
        staging,
        bulk);
  }

  /** Of all the pieces; 0 where the objective is cost. */
  public long value() {
    return value;
  }

  public long value(int shape) {
    return kinds.get(shape >> 1).value();
  }

  public long mass(int shape) {
    return mass[shape >> 1];
  }

  public double weight(int shape) {
    return weight[shape >> 1];
  }

  /** Whether turning is allowed and changes anything. */
  public boolean turnable(int shape) {
    return turnable[shape >> 1];
  }

  /** The narrowest gap that any item can use. */
  public int leastWidth() {
    return leastWidth;
  }

  /** The lowest gap that any item can use. */
  public int leastHeight() {
    return leastHeight;
  }

  public boolean fits(int shape, Sheet sheet) {
    return width(shape) <= sheet.width() && height(shape) <= sheet.height();
  }

  /** Whether the shape may turn and then still fits the first bin type. */
  public boolean canTurn(int shape) {
    return turnable(shape) && fits(turned(shape), sheet(0));
  }

  /** Every item in input order, turned only if it fits the first bin type no other way. */
  public int[] upright() {
    int[] shapes = new int[pieces.length];
    for (int i = 0; i < shapes.length; i++) {
      int shape = shapeOf(pieces[i]);
      shapes[i] = !fits(shape, sheet(0)) && turnable(shape) ? turned(shape) : shape;
    }
    return shapes;
  }

  /** The shapes with every one that can turn lying on its long side. */
  public int[] flat(int[] shapes) {
    int[] flat = shapes.clone();
    for (int i = 0; i < flat.length; i++) {
      if (height(flat[i]) > width(flat[i]) && canTurn(flat[i])) {
        flat[i] = turned(flat[i]);
      }
    }
    return flat;
  }
}
