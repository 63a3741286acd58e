package io.binfleet.aggregator.intake;

import io.binfleet.aggregator.store.Database;
import io.binfleet.aggregator.store.Queries;
import io.binfleet.aggregator.store.StoreUnusable;
import io.binfleet.formats.input.InputException;
import io.binfleet.service.BadSettings;
import io.binfleet.service.FleetConfig;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.nio.file.Path;

/** Opens the store where the settings say. */
public class StoreBeans {
  @Produces
  @Singleton
  Database database(FleetConfig config) {
    try {
      return new Database(Path.of(config.store().orElse("binfleet-store")));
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
}
