package io.binfleet.loader.orders;

import io.binfleet.loader.publishing.Intake;
import io.binfleet.service.answer.Answer;

/** A record of the topic of orders, and what can be done with it. */
interface Order {
  /** Reads it. Throws if it is no order, or a bad one. */
  Intake.Admission read();

  /** It has a batch, now or from before. */
  void accepted(Intake.Receipt receipt);

  /** Its answer, for a failure that trying again would not mend. */
  Answer refused(Throwable why);
}
