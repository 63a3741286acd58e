package io.binfleet.cli;

import io.binfleet.cli.arguments.Counts;
import io.binfleet.cli.terminal.Terminal;
import io.binfleet.formats.generate.ClassicGenerator;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints benchmark instances. */
@Command(
    footer = {"  binfleet generate --class 5 --items 100 --count 10 > five.2bp"},
    name = "generate",
    sortOptions = false,
    description = "Prints instances of the ten classic classes as .2bp.")
final class GenerateCommand implements Callable<Integer> {
  @Option(
      names = "--class",
      paramLabel = "K",
      required = true,
      description = "The class, from 1 to 10.")
  private int problemClass;

  @Option(
      names = "--items",
      paramLabel = "N",
      converter = Counts.class,
      description = "Items in each instance (100).")
  private int items = 100;

  @Option(
      names = "--count",
      paramLabel = "C",
      converter = Counts.class,
      description = "How many instances (1).")
  private int count = 1;

  @Option(names = "--seed", paramLabel = "S", description = "The seed (0).")
  private long seed;

  @Override
  public Integer call() {
    if (problemClass < 1 || problemClass > ClassicGenerator.CLASSES) {
      throw new InputException(
          "--class "
              + problemClass
              + " does not exist; write a number from 1 to "
              + ClassicGenerator.CLASSES);
    }
    Limits limits = Limits.from(System::getenv);
    if (items > limits.of(Limit.ITEMS)) {
      throw new InputException(
          "--items "
              + items
              + " is "
              + limits.describe(Limit.ITEMS)
              + "; ask for fewer, or raise the limit");
    }
    ClassicGenerator generator = new ClassicGenerator(problemClass, items, seed);
    // A closed pipe shows as an error, and ends the printing.
    for (int made = 0; made < count && !System.out.checkError(); made++) {
      System.out.print(generator.next());
    }
    return Terminal.SOLVED;
  }
}
