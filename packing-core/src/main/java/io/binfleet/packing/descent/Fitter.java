package io.binfleet.packing.descent;

import io.binfleet.packing.problem.Load;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A way to pack the pool of a {@link Target} into its bins. Each thread has its own. */
public interface Fitter {

  Attempt start(Target target);

  /** Of all its attempts. */
  long steps();

  /** With one bin type, the steps after which another attempt at the same target is worth more. */
  long patience();

  /** The work on one target, which can rest between rounds. */
  interface Attempt {
    void round(BooleanSupplier stop);

    /** What is still in the pool, in mean pieces; 0 once it is empty. */
    double shortfall();

    List<Load> loads();
  }
}
