package io.binfleet.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table as LaTeX that needs no package. One that is too long or too wide for a page becomes
 * several.
 */
public final class LatexTable {
  private static final int MOST_ROWS = 45;

  /** In letters of the small type, with two between columns. */
  private static final int WIDEST = 100;

  /** The letters with accents that every LaTeX has. */
  private static final Pattern PLAIN =
      Pattern.compile("[ -~\\u00C0-\\u00FF&&[^\\u00D0\\u00DE\\u00F0\\u00FE]]");

  /** These columns hold numbers, and yet say what a row is about. */
  private static final Set<String> KEYS = Set.of("class", "items", "population", "generations");

  private LatexTable() {}

  /** Those that have rows, one below the other. */
  public static String of(List<Table> tables) {
    StringBuilder text = new StringBuilder();
    for (Table table : tables) {
      String caption = table.title();
      for (List<Integer> columns : blocks(table)) {
        for (int from = 0; from < table.rows().size(); from += MOST_ROWS) {
          text.append(
              part(
                  table,
                  caption,
                  columns,
                  table.rows().subList(from, Math.min(from + MOST_ROWS, table.rows().size()))));
          caption = table.title() + " (continued)";
        }
      }
    }
    return text.toString();
  }

  /** The columns of each part. The first ones name the rows, so every part has them. */
  private static List<List<Integer>> blocks(Table table) {
    int least = table.labels() == 0 ? 2 : table.labels();
    List<Integer> keys =
        IntStream.range(0, table.header().size())
            .takeWhile(column -> column < least || KEYS.contains(table.header().get(column)))
            .boxed()
            .toList();
    ToIntFunction<Integer> width =
        column ->
            2
                + table.withHeader().stream()
                    .mapToInt(row -> row.get(column).length())
                    .max()
                    .orElse(0);
    List<List<Integer>> blocks = new ArrayList<>(List.of(new ArrayList<>(keys)));
    for (int column = keys.size(); column < table.header().size(); column++) {
      List<Integer> last = blocks.get(blocks.size() - 1);
      if (last.size() > keys.size()
          && last.stream().mapToInt(width).sum() + width.applyAsInt(column) > WIDEST) {
        blocks.add(new ArrayList<>(keys));
      }
      blocks.get(blocks.size() - 1).add(column);
    }
    return blocks;
  }

  private static String part(
      Table table, String caption, List<Integer> columns, List<List<String>> rows) {
    // The braces keep a [ or a * from being read as an option of the line break before it.
    Function<List<String>, String> line =
        row ->
            columns.stream()
                .map(row::get)
                .map(LatexTable::escaped)
                .collect(Collectors.joining(" & ", "{}", " \\\\\n"));
    return "\\begin{table}[htbp]\n"
        + "\\centering\\footnotesize\\setlength{\\tabcolsep}{3pt}\n"
        + "\\caption{"
        + escaped(caption)
        + "}\\smallskip\n\\begin{tabular}{"
        + columns.stream()
            .map(column -> column < table.labels() ? "l" : "r")
            .collect(Collectors.joining())
        + "}\n\\hline\n"
        + line.apply(table.header())
        + "\\hline\n"
        + rows.stream().map(line).collect(Collectors.joining())
        + "\\hline\n\\end{tabular}\n\\end{table}\n";
  }

  /** A letter that would stop pdfLaTeX is written as its number. */
  private static String escaped(String text) {
    return text.codePoints()
        .mapToObj(
            letter ->
                switch (letter) {
                  case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) letter;
                  case '\\' -> "\\textbackslash{}";
                  case '^' -> "\\textasciicircum{}";
                  case '~' -> "\\textasciitilde{}";
                  case '<' -> "\\textless{}";
                  case '>' -> "\\textgreater{}";
                  case '|' -> "\\textbar{}";
                  case '`' -> "\\textasciigrave{}";
                  case '"' -> "\\texttt{\\char34}";
                  default ->
                      PLAIN.matcher(Character.toString(letter)).matches()
                          ? Character.toString(letter)
                          : String.format(Locale.ROOT, "[U+%04X]", letter);
                })
        .collect(Collectors.joining())
        .replaceAll("-(?=-)", "-{}");
  }
}
