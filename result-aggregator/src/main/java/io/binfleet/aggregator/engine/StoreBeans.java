package io.binfleet.aggregator.engine;

import io.binfleet.aggregator.store.Database;
import io.binfleet.aggregator.store.Ledger;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.formats.input.InputException;
import io.binfleet.service.BadSettings;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.StoreUnusable;
import io.binfleet.service.sql.SharedStore;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.nio.file.Path;

/** Opens the store where the settings say. */
public class StoreBeans {
  @Produces
  @Singleton
  Database database(FleetConfig config, SharedStore shared) {
    try {
      return shared
          .postgres()
          .<Database>map(PostgresDatabase::new)
          .orElseGet(() -> new SqliteDatabase(Path.of(config.store().orElse("binfleet-store"))));
    } catch (StoreUnusable | InputException e) {
      throw BadSettings.refusal(e);
    }
  }

  void close(@Disposes Database database) {
    database.close();
  }

  @Produces
  @Singleton
  Queries queries(Database database) {
    return new Queries(database);
  }

  @Produces
  @Singleton
  Ledger ledger(Database database) {
    return new Ledger(database);
  }
}
