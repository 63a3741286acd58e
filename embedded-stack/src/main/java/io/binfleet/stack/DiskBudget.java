package io.binfleet.stack;

import java.util.Optional;

/**
 * What the embedded stack may do with so much room on its disk. As the disk fills, it first takes
 * no more batches, and then stops its broker, which would end the process at the first failed
 * write.
 */
record DiskBudget(long total, long free) {
  private static final long MIB = 1 << 20;
  private static final long LARGEST_RESERVE = 128 * MIB;
  private static final long LARGEST_BALLAST = 16 * MIB;

  /** Why so many more bytes would leave less than the reserve, with the remedy. */
  Optional<String> lack(long bytes, String folder) {
    if (free - bytes >= reserve()) {
      return Optional.empty();
    }
    String figures = " has " + free / MIB + " MiB free, and " + reserve() / MIB + " must stay free";
    return Optional.of(
        free < reserve()
            ? "the disk of "
                + folder
                + " is nearly full, so no batch is taken: it"
                + figures
                + "; make room on it, or move the folder to a larger disk"
            : "the disk of "
                + folder
                + figures
                + ", but this batch and the unfinished ones may need "
                + (bytes / MIB + 1)
                + "; wait for those, split this one, or make room on the disk");
  }

  /** Between the two limits it stays as it is, also when the ballast has just been given up. */
  boolean brokerMayRun(boolean runs) {
    return runs ? free >= reserve() / 4 : free > reserve() / 2;
  }

  /** The size of a file that holds room for stopping and starting; 0 if none can be afforded. */
  long ballast() {
    return free > reserve() ? Math.min(LARGEST_BALLAST, reserve() / 4) : 0;
  }

  private long reserve() {
    return Math.min(LARGEST_RESERVE, total / 5);
  }
}
