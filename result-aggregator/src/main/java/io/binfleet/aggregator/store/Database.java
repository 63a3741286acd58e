package io.binfleet.aggregator.store;

import io.binfleet.service.StoreUnusable;
import io.binfleet.service.sql.Sql;
import java.util.Collection;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;

/** The engine under the store. Any method may throw {@link StoreUnusable}. */
public interface Database extends AutoCloseable {
  /** Whether other replicas write to it too. */
  boolean shared();

  /** Makes sure that it can be reached, and has this release's schema. Due every second. */
  void prepare();

  /** Makes sure that it is the store of a cluster. Due every second while that cluster answers. */
  void attach(String cluster);

  /** Says that the cluster's fleet still uses it, which also shows that it can be written. */
  void hold(String cluster);

  /** Runs work in one transaction. */
  void write(Consumer<Sql> work);

  /** Keeps all other transactions from some batches, until this one ends. */
  void lock(Sql transaction, Collection<String> batches);

  <T> T read(Function<Sql, T> query);

  /** For a query that reads a whole table, and may take minutes. */
  <T> T scan(Function<Sql, T> query);

  /** The bytes that hold data. */
  long usedBytes();

  /** The bytes that it can still take; empty if it cannot tell. */
  OptionalLong freeBytes();

  @Override
  void close();
}
