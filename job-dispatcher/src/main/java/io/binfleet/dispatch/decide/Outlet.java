package io.binfleet.dispatch.decide;

import io.binfleet.protocol.Batch;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.job.AttemptMark;
import java.util.List;
import java.util.Map;

/** The dispatcher's side in Kafka. */
public interface Outlet {
  /** Whether the cluster has share groups now. */
  boolean shareGroups();

  /** None for a lane that was never needed. */
  int partitions(Topic lane);

  /** The size of one of a batch's instances; 0 if it cannot be read. */
  int items(Batch batch, int instance);

  /** Returns once the lanes have the jobs. */
  void send(List<Release> jobs);

  /** Writes a cursor down soon. */
  void save(String batch, Cursor cursor);

  /** An offset before which no cursor will lie that is saved from now on. */
  long cursorsFrom();

  /** Tells all workers soon. */
  void tell(String key, AttemptMark mark);

  /** At most how many jobs each of a lane's partitions holds; nothing if that cannot be told. */
  Map<Inbox, Long> lag(Topic lane);
}
