package io.binfleet.protocol.submission;

import io.binfleet.formats.input.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The files of a batch.
 *
 * @param reference a list of {@code instance,bins} to count extra bins from
 * @param stock the bins for cut lists
 * @param startFrom earlier results to go on from
 * @param withResults outside results to compare with
 */
public record Inputs(
    List<Source> files,
    @Nullable Source reference,
    @Nullable Source stock,
    @Nullable Source startFrom,
    @Nullable Source withResults) {
  /** The name of a file that was sent without one. */
  public static final String UNNAMED = "upload";

  /** With no results, earlier or outside. */
  public Inputs(List<Source> files, @Nullable Source reference, @Nullable Source stock) {
    this(files, reference, stock, null, null);
  }

  /** Takes the other files by the names of their options. */
  public static Inputs of(List<Source> files, Map<String, Source> attached) {
    return new Inputs(
        files,
        attached.get("reference"),
        attached.get("stock"),
        attached.get("startFrom"),
        attached.get("withResults"));
  }

  /** The name of the file that an order's instance is read as. */
  public static String nameOfInstance(int number) {
    return "instance " + number;
  }

  /** Whether a file's name is none that its sender gave. */
  static boolean isUnnamed(String name) {
    return name.isBlank() || name.equals(UNNAMED) || name.matches("instance \\d+");
  }

  /** Each file under the name of its part in a multipart request. */
  public List<Map.Entry<String, Source>> parts() {
    List<Map.Entry<String, Source>> parts = new ArrayList<>();
    files.forEach(file -> parts.add(Map.entry("file", file)));
    Optional.ofNullable(reference).ifPresent(file -> parts.add(Map.entry("reference", file)));
    Optional.ofNullable(stock).ifPresent(file -> parts.add(Map.entry("stock", file)));
    Optional.ofNullable(startFrom).ifPresent(file -> parts.add(Map.entry("startFrom", file)));
    Optional.ofNullable(withResults).ifPresent(file -> parts.add(Map.entry("withResults", file)));
    return parts;
  }
}
