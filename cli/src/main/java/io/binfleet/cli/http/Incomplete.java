package io.binfleet.cli.http;

import java.io.IOException;

/** An answer lacks something, so the request is sent again. */
public final class Incomplete extends IOException {
  private static final long serialVersionUID = 1;

  /** Takes what is missing, in words for the user. */
  public Incomplete(String what) {
    super(what);
  }
}
