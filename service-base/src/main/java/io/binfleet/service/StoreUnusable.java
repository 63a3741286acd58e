package io.binfleet.service;

/**
 * The store cannot be used now. The message is one line, with the remedy. It has no cause, since a
 * driver's words may hold the password.
 */
public final class StoreUnusable extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String remedy;

  /** Takes what is wrong, and what to do about it. */
  public StoreUnusable(String trouble, String remedy) {
    super(trouble + "; " + remedy);
    this.remedy = remedy;
  }

  /** The same for all troubles of one kind. */
  public String remedy() {
    return remedy;
  }
}
