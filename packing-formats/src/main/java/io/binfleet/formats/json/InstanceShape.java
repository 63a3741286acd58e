package io.binfleet.formats.json;

import java.util.List;

/** The keys of binfleet's own JSON instance. */
public final class InstanceShape {
  static final List<String> FIRST_CUTS = List.of("horizontal", "vertical", "any");
  static final List<String> OBJECTIVES = List.of("cost", "value");

  private static final JsonShape SIZE = JsonShape.of("number").with("exclusiveMinimum", 0);
  private static final JsonShape AMOUNT = JsonShape.of("number").with("minimum", 0);
  private static final JsonShape COUNT = JsonShape.of("integer").with("minimum", 0);
  private static final JsonShape FLAG = JsonShape.of("boolean");
  private static final JsonShape TEXT = JsonShape.of("string", "number");

  static final JsonShape TRIM =
      JsonShape.of("number", "object")
          .may("left", AMOUNT, "At x = 0 (0)")
          .may("right", AMOUNT, "At the other end (0)")
          .may("bottom", AMOUNT, "At y = 0 (0)")
          .may("top", AMOUNT, "At the other side (0)");

  static final JsonShape DEFECT =
      JsonShape.of("object")
          .must("x", AMOUNT, "From the bin's left edge")
          .must("y", AMOUNT, "From the bin's bottom edge")
          .must("width", SIZE, "Along x")
          .must("height", SIZE, "Along y");

  static final JsonShape BIN =
      JsonShape.of("object")
          .may("id", TEXT, "Must be unique (its position, from 1)")
          .may(
              "width",
              SIZE,
              "Along x. Only a roll may leave it out, and it is then the longest piece")
          .must("height", SIZE, "Along y")
          .may("cost", AMOUNT, "Of one bin, or of one unit of a roll's length (its area)")
          .may("stock", COUNT, "How many there are (no limit)")
          .may("maxWeight", AMOUNT, "The most that one may carry (no limit)")
          .may("trim", TRIM, "Its own margin, for all sides or for each")
          .may("defects", JsonShape.listOf(DEFECT), "Rectangles that no item may cover")
          .may("roll", FLAG, "Only as much as is needed along x is cut off (false)");

  static final JsonShape EDGES =
      JsonShape.of("object")
          .may("left", TEXT, "The id of the band at x = 0")
          .may("right", TEXT, "At the other end of the width")
          .may("bottom", TEXT, "At y = 0")
          .may("top", TEXT, "At the other end of the height");

  static final JsonShape BAND =
      JsonShape.of("object")
          .must("id", TEXT, "What the items' edges call it")
          .may("thickness", AMOUNT, "It adds to the length of the bands that meet it (0)")
          .may("cost", AMOUNT, "Of one unit of its length (no price)");

  static final JsonShape ITEM =
      JsonShape.of("object")
          .may("id", TEXT, "Must be unique (its position, from 1)")
          .must("width", SIZE, "Along x")
          .must("height", SIZE, "Along y")
          .may("quantity", COUNT, "How many pieces (1)")
          .may("weight", AMOUNT, "Of one piece (1)")
          .may("rotate", FLAG, "Whether it may turn (as the instance says)")
          .may("value", AMOUNT, "Of one piece, for the objective value (its area)")
          .may("fields", JsonShape.mapOf(TEXT), "Your own texts by name. No solver sees them")
          .may("edges", EDGES, "The edge band on each side. The item's sizes are those to cut")
          .may("together", TEXT, "All pieces with the same text lie in one bin")
          .may("match", TEXT, "All pieces with the same text lie in one row along x, unturned");

  /** The whole instance. */
  public static final JsonShape INSTANCE =
      JsonShape.of("object")
          .may("name", TEXT, "What results call the instance")
          .may("material", TEXT, "Its results repeat it")
          .may("rotate", FLAG, "Items may turn by 90 degrees (false)")
          .may("kerf", AMOUNT, "The gap between items (0)")
          .may("trim", AMOUNT, "The margin on each side of a bin (0)")
          .may("guillotine", FLAG, "Every cut runs from edge to edge (false)")
          .may(
              "stages",
              JsonShape.of("integer").with("minimum", 2),
              "The most stages of such cuts (no limit)")
          .may("firstCut", JsonShape.word(FIRST_CUTS), "The way that stage 1 runs (any)")
          .may("objective", JsonShape.word(OBJECTIVES), "The least cost, or the most value (cost)")
          .may("maxOffCentre", AMOUNT, "The share by which a load may be off centre (no limit)")
          .may("minStrip", AMOUNT, "The least width of a strip that stage 1 cuts (no limit)")
          .may("maxStrip", SIZE, "The greatest width of such a strip (no limit)")
          .may("bands", JsonShape.listOf(BAND), "The edge bands that the items name")
          .may(
              "bins", JsonShape.listOf(BIN), "Without any, the options or the stock list give them")
          .must("items", JsonShape.listOf(ITEM), "What is to be packed");

  private InstanceShape() {}
}
