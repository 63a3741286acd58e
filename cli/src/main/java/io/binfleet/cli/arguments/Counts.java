package io.binfleet.cli.arguments;

import io.binfleet.formats.input.Numbers;
import picocli.CommandLine;

/** Reads an option that counts something. */
public final class Counts implements CommandLine.ITypeConverter<Integer> {
  private static final int MOST = 100_000_000;

  @Override
  public Integer convert(String text) {
    try {
      return (int) Numbers.whole(text, 1, MOST);
    } catch (IllegalArgumentException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }
}
