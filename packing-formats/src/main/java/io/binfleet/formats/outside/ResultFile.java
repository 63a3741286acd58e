package io.binfleet.formats.outside;

import io.binfleet.formats.input.Faults;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.Layout;
import io.binfleet.packing.LayoutChecker;
import io.binfleet.packing.Unplaced;
import io.binfleet.packing.Verification;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Checks a file of results one line at a time, so that its size does not matter. */
public final class ResultFile {
  private final Source file;
  private final Map<String, NamedInstance> instances = new LinkedHashMap<>();
  private final Limits limits;

  /**
   * A result that could be read, and what the checker says of it.
   *
   * @param line from 1
   */
  public record Checked(
      int line,
      NamedInstance named,
      Variant variant,
      long millis,
      Verification verdict,
      List<Unplaced> unplaced) {
    /** Its instance and its algorithm, for a message. */
    public String names() {
      return "instance "
          + InputException.quote(named.name())
          + ", algorithm "
          + InputException.quote(variant.algorithm());
    }
  }

  /** Takes the name by which messages call the file. */
  public ResultFile(String name, List<NamedInstance> instances, Limits limits) {
    file = new Source(name, new byte[0]);
    this.limits = limits;
    instances.forEach(named -> this.instances.put(named.name(), named));
  }

  /**
   * Hands on each result. Throws {@link InputException} at the end for the lines that are none, and
   * for those for which the receiver threw one.
   */
  public void check(InputStream bytes, Consumer<Checked> each) throws IOException {
    BufferedReader lines = reader(bytes);
    Faults faults = new Faults();
    int number = 0;
    boolean any = false;
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      int at = ++number;
      String text = at == 1 ? line.replaceFirst("^\uFEFF", "") : line;
      if (!text.isBlank()) {
        any = true;
        faults.attempt(() -> each.accept(checked(text, at)));
      }
    }
    faults.raise();
    if (!any) {
      throw fault(0, "it has no results; write each as one JSON object on a line of its own");
    }
  }

  /** A fault of a line. */
  public InputException fault(int line, String message) {
    return file.fault(line, message);
  }

  private Checked checked(String text, int number) {
    try {
      ResultLine line = new ResultLine(text, limits);
      NamedInstance named = instances.get(line.instance());
      if (named == null) {
        throw new IllegalArgumentException(
            "instance "
                + InputException.quote(line.instance())
                + " is in none of the files; name one as binfleet convert does, such as "
                + InputException.quote(instances.keySet().iterator().next()));
      }
      Variant variant = Variant.fromOutside(line.algorithm(), line.seed());
      List<Layout> layouts = line.layouts(named.instance());
      List<Unplaced> unplaced = line.unplaced(named.instance(), layouts);
      return new Checked(
          number,
          named,
          variant,
          line.millis(),
          LayoutChecker.verify(named.instance(), layouts, unplaced),
          unplaced);
    } catch (IllegalArgumentException e) {
      throw fault(number, String.valueOf(e.getMessage()));
    }
  }

  /** A Windows shell writes UTF-16 where a program's output is sent to a file. */
  private static BufferedReader reader(InputStream bytes) throws IOException {
    BufferedInputStream in = new BufferedInputStream(bytes);
    in.mark(1);
    boolean wide = in.read() >= 0xFE;
    in.reset();
    return new BufferedReader(
        new InputStreamReader(in, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
  }
}
