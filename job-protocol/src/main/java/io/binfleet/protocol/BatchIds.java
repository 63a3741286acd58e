package io.binfleet.protocol;

import io.binfleet.protocol.team.TeamName;
import java.util.HexFormat;
import java.util.UUID;

/**
 * The two ids of a batch. Users know it by its public id, which follows from its team and its
 * idempotency key, and so comes back when a deleted batch is sent again. Its records carry an id
 * that never comes back: the public one, a dash, and a random incarnation. Release 0.1.0 wrote the
 * public id alone.
 *
 * <p>An id starts with its team, unless that is the default one. So whose batch it would be can be
 * told without knowing whether it exists.
 */
public final class BatchIds {
  private static final char SEPARATOR = '-';

  private BatchIds() {}

  /** A public id. The dash is taken, so one in a team's name is written as _, and _ as two. */
  public static String inTeam(String team, String hex) {
    return team.equals(TeamName.DEFAULT)
        ? hex
        : team.replace("_", "__").replace('-', '_') + '_' + hex;
  }

  /** The team that an id of either kind belongs to. */
  public static String team(String id) {
    int end = publicId(id).lastIndexOf('_');
    return end < 0 ? TeamName.DEFAULT : id.substring(0, end).replace('_', '-').replace("--", "_");
  }

  /** A new id for a batch with this public id. */
  public static String newIncarnation(String publicId) {
    return publicId
        + SEPARATOR
        + HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits(), 12);
  }

  public static String publicId(String id) {
    return reusable(id) ? id : id.substring(0, id.indexOf(SEPARATOR));
  }

  /** Whether the id has no incarnation, so that an earlier batch may have had it too. */
  public static boolean reusable(String id) {
    return id.indexOf(SEPARATOR) < 0;
  }

  /** The batch that a record belongs to. Every key starts with its id. */
  public static String ofKey(String key) {
    int slash = key.indexOf('/');
    return slash < 0 ? key : key.substring(0, slash);
  }
}
