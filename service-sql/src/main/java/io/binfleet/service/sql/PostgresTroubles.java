package io.binfleet.service.sql;

import io.binfleet.service.StoreUnusable;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts PostgreSQL's failures into one line for an operator, which never holds the password. */
final class PostgresTroubles {
  /** Whatever stands before an at sign, or after the name, may be a password. */
  private static final Pattern ADDRESS =
      Pattern.compile("jdbc:postgresql://([\\w.:,\\[\\]-]+/[^?@;&=/]*)(\\?.*)?");

  private static final String READ_ONLY = "25006";

  /** The first that has the start of a failure's SQLSTATE applies. */
  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "refuses the login",
              "check BINFLEET_DATABASE_USER and BINFLEET_DATABASE_PASSWORD",
              "28",
              "08004"),
          new Kind("does not exist", "create it, or check BINFLEET_DATABASE_URL", "3D"),
          new Kind(
              "is read-only",
              "make it writable, or point BINFLEET_DATABASE_URL at the primary",
              READ_ONLY),
          new Kind("is full", "give its disk room", "53100"),
          new Kind(
              "has no free connection",
              "raise its max_connections; a replica takes up to ten",
              "53300"),
          new Kind(
              "denies this user a right",
              "make BINFLEET_DATABASE_USER the owner of the database and its tables",
              "42501",
              "3F"),
          new Kind(
              "cannot be reached",
              "start it, or check BINFLEET_DATABASE_URL",
              "08",
              "57P",
              "99999"),
          new Kind(
              "failed a request",
              "if that lasts, see its log",
              "22023",
              "25",
              "40",
              "42P01",
              "42P07",
              "53",
              "55",
              "57",
              "58",
              "XX"));

  private final @Nullable String name;
  private final String url;

  private record Kind(String words, String remedy, List<String> states) {
    Kind(String words, String remedy, String... states) {
      this(words, remedy, List.of(states));
    }
  }

  PostgresTroubles(String url) {
    this.url = url;
    Matcher address = ADDRESS.matcher(url);
    name = address.matches() ? address.group(1) : null;
  }

  static boolean isReadOnly(Throwable failure) {
    return ofDatabase(failure).filter(found -> state(found).equals(READ_ONLY)).isPresent();
  }

  void requireAddress() {
    if (name == null) {
      throw new StoreUnusable(
          "BINFLEET_DATABASE_URL is no JDBC address of PostgreSQL",
          "write it as jdbc:postgresql://HOST:5432/NAME, and give the login in"
              + " BINFLEET_DATABASE_USER and BINFLEET_DATABASE_PASSWORD");
    }
  }

  StoreUnusable of(String words, String remedy) {
    return new StoreUnusable("the database " + name + " " + words, remedy);
  }

  /** Empty for a fault of the program's own. */
  Optional<StoreUnusable> explain(Throwable failure) {
    return ofDatabase(failure)
        .flatMap(
            found ->
                KINDS.stream()
                    .filter(kind -> kind.states().stream().anyMatch(state(found)::startsWith))
                    .findFirst()
                    .map(kind -> of(kind.words() + " (" + words(found) + ")", kind.remedy())));
  }

  /** The innermost, since the failure of a batch or a migration quotes its statement. */
  private static Optional<SQLException> ofDatabase(@Nullable Throwable failure) {
    if (failure == null) {
      return Optional.empty();
    }
    return ofDatabase(failure.getCause())
        .or(() -> failure instanceof SQLException own ? Optional.of(own) : Optional.empty());
  }

  /** The pool gives none when no connection comes. */
  private static String state(SQLException failure) {
    return Objects.requireNonNullElse(failure.getSQLState(), "08");
  }

  private String words(SQLException failure) {
    return String.valueOf(failure.getMessage())
        .replace(url, "the address")
        .lines()
        .findFirst()
        .orElse("")
        .replaceFirst("^(ERROR|FATAL|PANIC): ", "")
        .replaceFirst("\\.( .*)?$", "");
  }
}
