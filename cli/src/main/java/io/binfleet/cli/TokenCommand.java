package io.binfleet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binfleet.cli.terminal.Terminal;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.json.Json;
import io.binfleet.protocol.option.ValueType;
import io.binfleet.protocol.team.Role;
import io.binfleet.protocol.team.TokenHash;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Makes a token for a team. */
@Command(
    footer = {"  binfleet token --role member --name shop"},
    name = "token",
    sortOptions = false,
    description = "Prints a new token, and below it its line for the file of teams.")
final class TokenCommand implements Callable<Integer> {
  private static final int RANDOM_BYTES = 32;

  @Option(
      names = "--role",
      paramLabel = "ROLE",
      description = "viewer, member or operator (member).")
  private String role = Role.MEMBER.id();

  @Option(
      names = "--name",
      paramLabel = "TEXT",
      description = "What the log calls its holder (the start of its hash).")
  private @Nullable String name;

  @Override
  public Integer call() {
    byte[] random = new byte[RANDOM_BYTES];
    new SecureRandom().nextBytes(random);
    // The start lets a scanner for secrets find it.
    String token = "bft_" + HexFormat.of().formatHex(random);
    StringJoiner line = new StringJoiner(", ", "{", "}");
    line.add(pair("sha256", TokenHash.of(token)));
    try {
      line.add(pair("role", ValueType.constant(Role.class, role).id()));
    } catch (IllegalArgumentException e) {
      throw new InputException("--role " + e.getMessage());
    }
    if (name != null) {
      line.add(pair("name", InputException.printable(name)));
    }
    Terminal.say(
        "the first line is the token, which is kept nowhere; its holder sets BINFLEET_TOKEN to it\n"
            + "the second goes into the list \"tokens\" of a team, in the file that BINFLEET_TEAMS"
            + " names");
    System.out.println(token);
    System.out.println(line);
    return Terminal.SOLVED;
  }

  /** As JSON, which YAML reads too. */
  private static String pair(String key, String value) {
    return '"' + key + "\": " + new String(Json.write(value), UTF_8);
  }
}
