package io.binfleet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.binfleet.cli.arguments.GroupedOptions;
import io.binfleet.cli.terminal.Terminal;
import io.binfleet.formats.input.InputException;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. Results go to standard output, and all else to standard error. */
@Command(
    name = "binfleet",
    description = "Packs rectangles into the fewest bins.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Binfleet.Version.class,
    usageHelpWidth = 100,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  binfleet solve parts.csv --bin 2440x1220 --kerf 3 --guillotine --rotate --out plan",
      "  binfleet fit 137x95 --bin 1600x1230 --rotate",
      "  binfleet run examples/study.2bp --algorithm all --rotate",
      "  binfleet up",
      "",
      "binfleet COMMAND --help lists the options of a command."
    },
    subcommands = {
      RunCommand.class,
      SolveCommand.class,
      FitCommand.class,
      ConvertCommand.class,
      VerifyCommand.class,
      FetchCommand.class,
      UpCommand.class,
      TokenCommand.class,
      GenerateCommand.class,
      BenchCommand.class,
      AutoComplete.GenerateCompletion.class
    })
public final class Binfleet {

  private Binfleet() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] arguments) {
    System.setOut(
        new PrintStream(
            new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16),
            false,
            UTF_8));
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    int status;
    try {
      status = execute(arguments);
    } catch (OutOfMemoryError e) {
      status = outOfMemory();
    }
    System.out.flush();
    System.exit(status);
  }

  static int execute(String... arguments) {
    CommandLine commands = new CommandLine(new Binfleet());
    commands
        .getSubcommands()
        .values()
        .forEach(
            command ->
                command
                    .getHelpSectionMap()
                    .put(
                        CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST,
                        new GroupedOptions()));
    return commands
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(
            (e, given) -> {
              Terminal.say(String.valueOf(e.getMessage()));
              CommandLine.UnmatchedArgumentException.printSuggestions(e, System.err);
              Terminal.say(
                  "see " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
              return Terminal.BAD_INPUT;
            })
        .setExecutionExceptionHandler((e, command, parsed) -> explain(e))
        .execute(arguments);
  }

  private static int explain(Exception e) throws Exception {
    if (e instanceof InputException) {
      Terminal.say(String.valueOf(e.getMessage()));
      return Terminal.BAD_INPUT;
    }
    if (e.getCause() instanceof OutOfMemoryError) {
      return outOfMemory();
    }
    if (e instanceof UncheckedIOException wrapper) {
      return explain(requireNonNull(wrapper.getCause()));
    }
    if (e instanceof IOException) {
      Terminal.say(
          e.getClass() == IOException.class ? String.valueOf(e.getMessage()) : e.toString());
      return Terminal.TROUBLE;
    }
    throw e;
  }

  private static int outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    Terminal.say(
        "this needs more than the heap of "
            + megabytes
            + " MB; set JAVA_OPTS=-Xmx"
            + (1 + megabytes / 256)
            + "g, or split the order");
    return Terminal.TROUBLE;
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"binfleet " + Binfleet.class.getPackage().getImplementationVersion()};
    }
  }
}
